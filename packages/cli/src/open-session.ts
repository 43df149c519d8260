import { resolve } from "node:path";
import {
  type Client,
  createClient,
  type Middleware,
  type PermissionMode,
  type Session,
  type SessionOptions,
} from "@agentyard/core";
import { defined } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import { approvalHandlers } from "./approvals.js";
import { chooseBackends, findBackends, required } from "./packages.js";
import type { Stop } from "./signals.js";
import { findSessionId, requireStore, type StoreFlags, storeIfAny } from "./store.js";
import type { Keyboard } from "./terminal/keyboard.js";
import { screen } from "./terminal/screen.js";

export interface SessionFlags extends StoreFlags {
  /** In fallback order. Empty for `auto`. */
  backend?: string[];
  model?: string;
  cwd?: string;
  permissionMode?: PermissionMode;
  resume?: string;
  checkpoints?: boolean;
}

export interface Opened {
  client: Client;
  session: Session;
  recorded: boolean;
}

interface Setting {
  stop: Stop;
  keyboard: Keyboard | undefined;
  /** Also loads the backends that were not named, to switch to. */
  everyBackend?: boolean;
}

function placement({ backend: ids, model }: SessionFlags): SessionOptions {
  if (ids === undefined) return { model };
  const [first, second] = ids;
  if (first === undefined) return { backend: "auto", routing: {}, model };
  if (second === undefined) return { backend: first, model };
  const models = model === undefined ? {} : { [first]: model };
  return { backend: "auto", routing: { policy: "failover", preferred: ids, models } };
}

async function checkpoints(root: string): Promise<Middleware> {
  const { createWorkspace } = await required(
    "workspace",
    "--checkpoints",
    () => import("@agentyard/workspace"),
  );
  return createWorkspace({ root }).checkpoints.middleware();
}

async function open(
  client: Client,
  store: Store | undefined,
  flags: SessionFlags,
  setting: Setting,
): Promise<Session> {
  const here = resolve(flags.cwd ?? ".");
  const id = store && flags.resume !== undefined ? await findSessionId(store, flags.resume, here) : undefined;
  const saved = id === undefined ? undefined : await store?.sessions.get(id);
  const cwd = saved && flags.cwd === undefined ? saved.cwd : here;
  const options = defined({
    ...placement(flags),
    ...approvalHandlers(setting.keyboard),
    cwd,
    // A mode that was right for an earlier run, or under an app's hooks, must be asked for again.
    permissionMode: flags.permissionMode ?? (saved && "default"),
    middleware: flags.checkpoints ? [await checkpoints(cwd)] : [],
  });
  const starting = new AbortController();
  const abort = (): void => starting.abort();
  setting.stop.signal.throwIfAborted();
  // Only the start: later, a stop must let the turn end with its result.
  setting.stop.signal.addEventListener("abort", abort);
  try {
    const { signal } = starting;
    return await (saved
      ? client.resumeSession(saved.id, { ...options, signal })
      : client.startSession({ ...options, signal }));
  } finally {
    setting.stop.signal.removeEventListener("abort", abort);
  }
}

/** Starts or resumes the session that the flags describe, and sets the exit code that `work` gives. */
export async function withSession(
  flags: SessionFlags,
  setting: Setting,
  work: (opened: Opened) => Promise<number>,
): Promise<void> {
  const { stop, everyBackend } = setting;
  let store: Store | undefined;
  let client: Client | undefined;
  screen.spin("Starting");
  try {
    const chosen = await chooseBackends(flags.backend);
    const resuming = flags.resume !== undefined;
    const backends = everyBackend || resuming ? await findBackends() : chosen;
    store = await (resuming ? requireStore(flags, "--resume") : storeIfAny(flags));
    client = createClient({ backends, store });
    const session = await open(client, store, flags, setting);
    screen.spin(undefined);
    const [first, second] = flags.backend ?? [];
    if (second && !resuming && session.backend !== first) {
      for (const { backend, reason } of session.info().routing?.passedOver ?? [])
        screen.note(`Passed over ${backend}: ${reason}`, "yellow");
    }
    process.exitCode = await work({ client, session, recorded: store !== undefined });
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  } finally {
    screen.spin(undefined);
    await client?.close();
    await store?.close();
  }
  if (stop.exitCode !== undefined) process.exitCode = stop.exitCode;
}
