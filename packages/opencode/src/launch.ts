import { randomBytes } from "node:crypto";
import { rm } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  AgentyardError,
  asArray,
  asRecord,
  type Cli,
  type CliProcess,
  type CliSpec,
  createPrivateFolder,
  deferred,
  type HostContext,
  isRecord,
  jsonLines,
  mergeDeep,
  messageOf,
  nestDotted,
  readJsonFile,
  sleep,
  tryParseJson,
} from "@agentyard/core/backend";
import { Api } from "./api.js";
import type { OpenCodeOptions } from "./options.js";
import { PluginLink } from "./plugin-link.js";
import { PLUGIN_SOURCE } from "./plugin-source.js";
import type { Server } from "./server.js";
import type { Fields } from "./wire.js";

export const SPEC: CliSpec = {
  name: "OpenCode",
  command: "opencode",
  testedVersion: "1.19.5",
  install: "npm install -g opencode-ai",
  login: "opencode auth login",
  nestingMarkers: ["OPENCODE", "OPENCODE_PID", "OPENCODE_CLIENT", "AGENT"],
};

const START_ATTEMPTS = 5;
/** OpenCode 1.19 creates its database with no lock, and takes a port that it saw free a moment ago. */
const LOST_A_RACE =
  /database is locked|SQLITE_|already exists|Failed query|Failed to run the query|EADDRINUSE/i;
const BANNER_CHARS = 4096;
const XDG_DEFAULTS = { CONFIG: ".config", DATA: ".local/share", STATE: ".local/state" };

/** Starts `opencode serve` with the gate's plugin, and runs `start` on it. */
export async function launch<T>(
  cli: Cli,
  options: OpenCodeOptions,
  context: HostContext,
  start: (server: Server) => Promise<T>,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await launchOnce(cli, options, context, start);
    } catch (error) {
      if (attempt === START_ATTEMPTS || !LOST_A_RACE.test(messageOf(error))) throw error;
      await sleep(Math.random() * 300 * attempt, context.signal);
    }
  }
}

async function launchOnce<T>(
  cli: Cli,
  options: OpenCodeOptions,
  context: HostContext,
  start: (server: Server) => Promise<T>,
): Promise<T> {
  const inherited = cli.env(context.config.env);
  const userConfig = inherited.OPENCODE_CONFIG_CONTENT;
  const config = mergeDeep(await readConfigContent(userConfig), nestDotted(context.config.native));
  const skipInstall = !options.installPlugins && inherited.npm_config_offline === undefined;
  const folder = await createPrivateFolder({
    "agentyard.mjs": `const settings = ${JSON.stringify({ userConfig, skipInstall })};\n${PLUGIN_SOURCE}`,
  });
  // Last, so that the gate sees a call's input after the user's plugins have changed it.
  const plugin = [...asArray(config.plugin), pathToFileURL(join(folder, "agentyard.mjs")).href];
  const password = randomBytes(24).toString("base64url");
  const env = {
    OPENCODE_CONFIG_CONTENT: JSON.stringify({ ...config, plugin }),
    OPENCODE_SERVER_USERNAME: "opencode",
    OPENCODE_SERVER_PASSWORD: password,
    ...(skipInstall && { npm_config_offline: "true" }),
  };
  const args = ["serve", "--hostname", "127.0.0.1", "--port", "0"];
  return cli.start({ args, env, cwd: folder, removeAfter: [folder] }, context, async (child) => {
    const link = new PluginLink((frame) => child.write(jsonLines.encode(frame)));
    const url = await readOutput(child, link, context.maxFrameBytes);
    return start({
      api: await Api.connect({ url, password }, context.maxFrameBytes),
      pid: child.pid,
      plugin: link,
      configFolder: folderOf(inherited, "CONFIG"),
      locks: join(folderOf(inherited, "STATE"), "locks"),
      exited: child.exited,
      fail: (reason) =>
        child.fail(AgentyardError.is(reason) ? reason : new AgentyardError("protocol_error", reason.message)),
      stop: () => child.stop(),
    });
  });
}

/** Gives the server's address from its banner, and hands the plugin's lines to `link`. */
function readOutput(child: CliProcess, link: PluginLink, maxFrameBytes: number): Promise<string> {
  const url = deferred<string>();
  const decoder = jsonLines.decoder((frame) => link.receive(frame), maxFrameBytes);
  let banner: string | undefined = "";
  child.readBytes((chunk) => {
    decoder.push(chunk);
    if (banner === undefined) return;
    banner = banner.slice(-BANNER_CHARS) + chunk.toString();
    const found = /listening on (http:\/\/[\w.:[\]-]+:\d+)\D/.exec(banner)?.[1];
    if (!found) return;
    banner = undefined;
    url.resolve(found);
  });
  return url.promise;
}

async function readConfigContent(content: string | undefined): Promise<Fields> {
  if (!content?.trim()) return {};
  const config = tryParseJson(content) ?? (await readWithComments(content));
  if (isRecord(config)) return config;
  throw new AgentyardError("invalid_options", "OPENCODE_CONFIG_CONTENT is not a JSON object. Correct it.");
}

async function readWithComments(content: string): Promise<unknown> {
  const folder = await createPrivateFolder({ "config.jsonc": content });
  try {
    return await readJsonFile(join(folder, "config.jsonc")).catch(() => undefined);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function folderOf(env: Record<string, string>, kind: keyof typeof XDG_DEFAULTS): string {
  return join(env[`XDG_${kind}_HOME`] || join(env.HOME ?? homedir(), XDG_DEFAULTS[kind]), "opencode");
}

/** Whether any model can be used. A stored login or a configured provider answers without a start. */
export async function hasProvider(cli: Cli): Promise<boolean | undefined> {
  const env = cli.env();
  const read = (kind: "DATA" | "CONFIG", name: string): Promise<Fields> =>
    readJsonFile(join(folderOf(env, kind), name)).then(asRecord, () => ({}));
  const [logins, ...configs] = await Promise.all([
    read("DATA", "auth.json"),
    read("CONFIG", "opencode.json"),
    read("CONFIG", "opencode.jsonc"),
  ]);
  const providers = configs.flatMap(({ provider }) => Object.values(asRecord(provider)));
  if (Object.keys(logins).length > 0 || providers.some((each) => asRecord(asRecord(each).options).apiKey))
    return true;
  const { exitCode, stdout } = await cli.run({ args: ["models"], env: { npm_config_offline: "true" } });
  return exitCode === 0 ? stdout.includes("/") : undefined;
}
