import {
  AgentyardError,
  deferred,
  type Host,
  type HostContext,
  type ProbeResult,
} from "@agentyard/core/backend";
import { createCli } from "../launch.js";
import type { CodexRealtimeOptions } from "../options.js";
import { RealtimeHandler } from "./handler.js";

const FIX = 'Pass apiKey to codex({ transport: "realtime" }), or set OPENAI_API_KEY.';

function apiKeyOf(
  options: CodexRealtimeOptions,
  env?: Record<string, string | undefined>,
): string | undefined {
  return options.apiKey ?? (createCli(options).env(env).OPENAI_API_KEY || undefined);
}

export function probeRealtime(options: CodexRealtimeOptions): ProbeResult {
  return apiKeyOf(options)
    ? { installed: true, loggedIn: true }
    : { installed: true, loggedIn: false, fix: FIX };
}

/** Has no process: its one conversation is a WebSocket. */
export function startRealtimeHost(options: CodexRealtimeOptions, { maxFrameBytes }: HostContext): Host {
  const exited = deferred<Error>();
  let handler: RealtimeHandler | undefined;
  return {
    exited: exited.promise,
    async open(config, engine) {
      const apiKey = apiKeyOf(options, config.env);
      if (!apiKey) throw new AgentyardError("not_logged_in", `The Realtime API needs a key. ${FIX}`);
      if (config.origin.type !== "new") {
        throw new AgentyardError("session_not_found", "A realtime conversation ends with its connection.");
      }
      const url = new URL(options.url ?? "wss://api.openai.com/v1/realtime");
      url.searchParams.set("model", config.model ?? url.searchParams.get("model") ?? "gpt-realtime");
      handler = new RealtimeHandler({ url, apiKey, maxFrameBytes }, options.voice ?? "marin", config, engine);
      return handler;
    },
    async close() {
      await handler?.close();
      exited.resolve(new AgentyardError("client_closed", "The realtime host was closed."));
    },
  };
}
