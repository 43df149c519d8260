import {
  AgentyardError,
  type Cli,
  type ConversationConfig,
  deferred,
  type Host,
  type HostContext,
} from "@agentyard/core/backend";
import { inspect, isLoggedIn } from "../app-server.js";
import { threadError } from "../errors.js";
import type { CodexCliOptions, SandboxMode } from "../options.js";
import { sandboxFor } from "../sandbox.js";
import { readUserConfig } from "../thread-config.js";
import { call } from "../wire.js";
import { ExecHandler } from "./handler.js";

/**
 * Asks what `codex exec` would not tell: it takes an unknown name as the cue for a fresh conversation,
 * retries when logged out, and cannot say whether the user chose a stricter sandbox.
 */
function prepare(
  cli: Cli,
  options: CodexCliOptions,
  config: ConversationConfig,
  signal: AbortSignal,
): Promise<SandboxMode | undefined> {
  const { origin, provider = "openai", env, cwd } = config;
  const needsLogin = provider === "openai" && !cli.env(env).CODEX_API_KEY && !options.args?.length;
  return inspect(
    cli,
    env,
    async (rpc) => {
      if (needsLogin && !(await isLoggedIn(rpc))) throw cli.notLoggedIn();
      if (origin.type !== "new") {
        await call(rpc, "thread/read", { threadId: origin.id }).catch((error: unknown) => {
          throw threadError(error, origin.id);
        });
      }
      return sandboxFor(options.sandbox, await readUserConfig(rpc, cwd));
    },
    signal,
  );
}

/** Holds no process between turns, and serves one conversation. */
export function startExecHost(cli: Cli, options: CodexCliOptions, context: HostContext): Host {
  cli.locate();
  const exited = deferred<Error>();
  const closing = new AbortController();
  let opening: Promise<ExecHandler> | undefined;
  return {
    exited: exited.promise,
    async open(config, engine) {
      opening = prepare(cli, options, config, closing.signal).then(
        (sandbox) => new ExecHandler(cli, { ...options, sandbox }, { ...context, config }, engine),
      );
      return opening;
    },
    async close() {
      const reason = new AgentyardError("client_closed", "The Codex host was closed.");
      closing.abort(reason);
      await (await opening?.catch(() => undefined))?.close();
      exited.resolve(reason);
    },
  };
}
