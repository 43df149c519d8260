import { lstat, mkdir, mkdtemp, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { claudeProfile } from "./claude.js";
import { codexProfile } from "./codex.js";
import { copilotProfile } from "./copilot.js";
import { geminiProfile } from "./gemini.js";
import { opencodeProfile } from "./opencode.js";
import type { CliName, CliProfile, CliTools } from "./profile.js";

export interface IsolatedHomeOptions {
  /** The scripted model that the CLI is to call. */
  model: { readonly url: string };
  cliPath?: string;
}

export interface IsolatedHome extends AsyncDisposable {
  readonly cli: CliName;
  /** The CLI's `HOME`. */
  readonly path: string;
  /** An empty folder to work in. */
  readonly cwd: string;
  /** Spread these into a backend factory. */
  readonly options: { env: Record<string, string>; inheritEnv: false; cliPath?: string };
  /** The model in use when a session names none. OpenCode's have a `provider/` prefix that requests lack. */
  readonly defaultModel: string;
  /** A second model with the same tools. */
  readonly otherModel: string;
  readonly tools: CliTools;
  /** Removes the home and the work folder. Stop the CLI first. */
  cleanup(): Promise<void>;
}

const profiles: Record<CliName, CliProfile> = {
  claude: claudeProfile,
  codex: codexProfile,
  gemini: geminiProfile,
  opencode: opencodeProfile,
  copilot: copilotProfile,
};

/** Makes a private home, work folder and environment in which a real CLI calls only the scripted model. */
export async function createIsolatedHome(cli: CliName, options: IsolatedHomeOptions): Promise<IsolatedHome> {
  if (!Object.hasOwn(profiles, cli)) {
    throw new TypeError(`Unknown CLI "${cli}". Use one of: ${Object.keys(profiles).join(", ")}.`);
  }
  if (typeof options?.model?.url !== "string") {
    throw new TypeError(
      "createIsolatedHome needs { model }. Pass the result of `await startScriptedModel()`.",
    );
  }
  const profile = profiles[cli];
  // CLIs report real paths, and the temporary folder is a link on macOS.
  const root = await realpath(await mkdtemp(join(tmpdir(), `agentyard-${cli}-`)));
  const cleanup = (): Promise<void> => rm(root, { recursive: true, force: true, maxRetries: 5 });
  const context = { home: join(root, "home"), cwd: join(root, "work"), modelUrl: options.model.url };
  const temp = join(root, "tmp");
  try {
    await Promise.all([context.home, context.cwd, temp].map((folder) => mkdir(folder)));
    for (const [name, content] of Object.entries(profile.files?.(context) ?? {})) {
      const file = join(context.home, name);
      await mkdir(dirname(file), { recursive: true });
      await writeFile(file, content);
    }
    const env = {
      PATH: process.env.PATH ?? "",
      HOME: context.home,
      // Keeps the CLI's litter inside the root. Codex 0.177 also refuses to set up a home under TMPDIR.
      TMPDIR: temp,
      ...(cli === "copilot" && { XDG_CACHE_HOME: await sharedCache() }),
      ...profile.env(context),
    };
    return {
      cli,
      path: context.home,
      cwd: context.cwd,
      options: { env, inheritEnv: false, ...(options.cliPath && { cliPath: options.cliPath }) },
      defaultModel: profile.defaultModel,
      otherModel: profile.otherModel,
      tools: profile.tools((path) => resolve(context.cwd, path)),
      cleanup,
      [Symbol.asyncDispose]: cleanup,
    };
  } catch (error) {
    await cleanup();
    throw error;
  }
}

/** Copilot 1.0 unpacks 235 MB on a first start. It does so beside the target and renames, so starts may overlap. */
async function sharedCache(): Promise<string> {
  const uid = process.getuid?.();
  const folder = join(tmpdir(), `agentyard-testing-cache-${uid ?? "user"}`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const stats = await lstat(folder);
  // Code runs from this folder, and its name is easy to guess.
  if (!stats.isDirectory() || (uid !== undefined && (stats.uid !== uid || stats.mode & 0o022))) {
    throw new Error(`The cache ${folder} is not a private folder of yours. Remove it, or set TMPDIR.`);
  }
  return folder;
}
