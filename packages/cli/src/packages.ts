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

const HOW = "Run `npx pnpm@10 pack:all` in Agentyard's checkout, then, beside @agentyard/cli:";

/** What a package needs beside core. */
const PEERS: Record<string, string[]> = {
  gemini: ["acp", "mcp"],
  opencode: ["mcp"],
  orchestrator: ["store"],
};

/** Names tarballs, since the packages are not on npm and their names there are not ours. */
export function installPackage(name: string): string {
  const tarballs = [name, ...(PEERS[name] ?? [])].map(
    (each) => `/path/to/agentyard/dist/agentyard-${each}-*.tgz`,
  );
  return `npm install ${tarballs.join(" ")}`;
}

export async function required<T>(name: string, purpose: string, load: () => Promise<T>): Promise<T> {
  const loaded = await optional(name, load);
  if (loaded !== undefined) return loaded;
  throw new AgentyardError(
    "package_not_found",
    `${purpose} needs the package @agentyard/${name}. ${HOW} ${installPackage(name)}`,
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
    [`No backend package, such as @agentyard/claude, is installed. ${HOW}`, ...commands].join("\n"),
  );
}
