import { defined } from "@agentyard/core/backend";

type Env = Record<string, string>;

const OUTPUT_RESERVE = 128_000;

export function hasCustomProvider(env: Env): boolean {
  return Boolean(env.COPILOT_PROVIDER_BASE_URL);
}

/** The model that the variables name. */
export function modelOf(env: Env): string | undefined {
  const custom = hasCustomProvider(env) && (env.COPILOT_PROVIDER_MODEL_ID || env.COPILOT_PROVIDER_WIRE_MODEL);
  return env.COPILOT_MODEL || custom || undefined;
}

/** Whether the provider's settings hold a model name, and so must change with the model. */
export function providerNamesModel(env: Env): boolean {
  return hasCustomProvider(env) && Boolean(env.COPILOT_PROVIDER_MODEL_ID || env.COPILOT_PROVIDER_WIRE_MODEL);
}

function parseHeaders(text: string): Record<string, string> {
  const pairs = text.split(/\r?\n|\\n/).flatMap((line) => {
    const colon = line.indexOf(":");
    return colon > 0 ? [[line.slice(0, colon).trim(), line.slice(colon + 1).trim()]] : [];
  });
  return Object.fromEntries(pairs);
}

/** In server mode Copilot 1.0 ignores its own `COPILOT_PROVIDER_*` variables, so each session is told them. */
export function customProvider(env: Env, model: string | undefined): Record<string, unknown> | undefined {
  if (!hasCustomProvider(env)) return undefined;
  const read = (name: string): string | undefined => env[`COPILOT_PROVIDER_${name}`] || undefined;
  const count = (name: string): number | undefined =>
    Number(read(name)) > 0 ? Number(read(name)) : undefined;
  const apiVersion = read("AZURE_API_VERSION");
  const headers = read("HEADERS");
  const maxPromptTokens = count("MAX_PROMPT_TOKENS");
  const maxOutputTokens = count("MAX_OUTPUT_TOKENS");
  return defined({
    baseUrl: read("BASE_URL"),
    type: read("TYPE")?.toLowerCase(),
    apiKey: read("API_KEY"),
    apiKeyCommand: read("API_KEY_COMMAND"),
    bearerToken: read("BEARER_TOKEN"),
    wireApi: read("WIRE_API"),
    transport: read("TRANSPORT"),
    azure: apiVersion && { apiVersion },
    headers: headers && parseHeaders(headers),
    maxPromptTokens,
    maxOutputTokens,
    // Or the window in Copilot's catalog would still cap a prompt limit that the user has raised.
    maxContextWindowTokens: maxPromptTokens && maxPromptTokens + (maxOutputTokens ?? OUTPUT_RESERVE),
    // These two describe the variables' own model, and would override any other that a session picks.
    ...(model === modelOf(env) && { modelId: read("MODEL_ID"), wireModel: read("WIRE_MODEL") }),
  });
}
