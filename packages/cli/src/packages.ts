import { AgentyardError, type Backend } from "@agentyard/core";
import { suggest } from "@agentyard/core/backend";

// Each is an optional peer. A bare import resolves beside this package, never in the working folder.
const BACKENDS: Record<string, () => Promise<Backend>> = {
  claude: async () => (await import("@agentyard/claude")).claude(),
  codex: async () => (await import("@agentyard/codex")).codex(),
  gemini: async () => (await import("@agentyard/gemini")).gemini(),
  opencode: async () => (await import("@agentyard/opencode")).opencode(),
  copilot: async () => (await import("@agentyard/copilot")).copilot(),
};

export const BACKEND_IDS = Object.keys(BACKENDS);

/** Gives `undefined` when the package is absent. A broken one still throws. */
async function optional<T>(name: string, load: () => Promise<T>): Promise<T | undefined> {
  try {
    return await load();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ERR_MODULE_NOT_FOUND" && message.includes(`'@agentyard/${name}'`)) return undefined;
    throw error;
  }
}

export function installPackage(name: string): string {
  return `npm install @agentyard/${name}`;
}

export async function required<T>(name: string, purpose: string, load: () => Promise<T>): Promise<T> {
  const loaded = await optional(name, load);
  if (loaded !== undefined) return loaded;
  throw new AgentyardError(
    "package_not_found",
    `${purpose} needs the package @agentyard/${name}. Install it beside @agentyard/cli: ${installPackage(name)}`,
  );
}

function loaderOf(id: string): () => Promise<Backend> {
  const load = Object.hasOwn(BACKENDS, id) ? BACKENDS[id] : undefined;
  if (load) return load;
  throw new AgentyardError("unknown_backend", `There is no backend "${id}". ${suggest(id, BACKEND_IDS)}`);
}

export function loadBackends(ids: readonly string[]): Promise<Backend[]> {
  return Promise.all(ids.map(async (id) => required(id, `The ${id} backend`, loaderOf(id))));
}

/** Those of `ids` whose package is installed. */
export async function findBackends(ids: readonly string[] = BACKEND_IDS): Promise<Backend[]> {
  const found = await Promise.all(ids.map(async (id) => optional(id, loaderOf(id))));
  return found.filter((backend) => backend !== undefined);
}

/** The named backends, or with no names all that are installed. Never none. */
export async function chooseBackends(ids: readonly string[] = []): Promise<Backend[]> {
  const backends = await (ids.length > 0 ? loadBackends(ids) : findBackends());
  if (backends.length > 0) return backends;
  const commands = BACKEND_IDS.map((id) => `  ${installPackage(id)}`);
  throw new AgentyardError(
    "package_not_found",
    ["No backend package is installed. Install one or more beside @agentyard/cli:", ...commands].join("\n"),
  );
}
