import { mkdir } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { AgentyardError } from "@agentyard/core";
import { messageOf } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import { required } from "./packages.js";
import { screen } from "./terminal/screen.js";

export interface StoreFlags {
  /** `false` is `--no-store`. */
  store?: string | false;
}

async function defaultUrl(): Promise<string> {
  const state = process.env.XDG_STATE_HOME ?? "";
  const folder = join(isAbsolute(state) ? state : join(homedir(), ".local", "state"), "agentyard");
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw new AgentyardError("store_unavailable", `${messageOf(error)}. Name another place with --store.`);
  });
  return join(folder, "store.db");
}

export async function requireStore({ store }: StoreFlags, purpose: string): Promise<Store> {
  if (store === false)
    throw new AgentyardError("invalid_options", `${purpose} needs the store. Leave out --no-store.`);
  const { openStore } = await required("store", purpose, () => import("@agentyard/store"));
  return openStore({ url: store || (await defaultUrl()) });
}

/** A store that the user named must open. The default one is a convenience, and a turn can do without it. */
export async function storeIfAny(flags: StoreFlags): Promise<Store | undefined> {
  if (flags.store === false) return undefined;
  if (flags.store) return requireStore(flags, "--store");
  return requireStore(flags, "Recording").catch((error: unknown) => {
    if (!AgentyardError.is(error, "package_not_found"))
      screen.note(`This session is not recorded: ${messageOf(error)}`, "yellow");
    return undefined;
  });
}

export async function withStore(
  flags: StoreFlags,
  purpose: string,
  work: (store: Store) => Promise<void>,
): Promise<void> {
  const store = await requireStore(flags, purpose);
  await work(store).finally(() => store.close());
}

/** Takes an id, the start of a recent one, or `last` for the session last used in `cwd`. */
export async function findSessionId(store: Store, given: string, cwd: string): Promise<string> {
  if (await store.sessions.get(given)) return given;
  if (given === "last") {
    const here = await store.sessions.list({ cwd, order: "newest" });
    const [last] = here.toSorted((a, b) => b.updatedAt - a.updatedAt);
    if (last) return last.id;
    throw new AgentyardError("session_not_found", `No session has run in ${cwd}. See: agentyard sessions`);
  }
  const recent = await store.sessions.list({ order: "newest" });
  const [match, other] = recent.filter(({ id }) => given !== "" && id.startsWith(given));
  if (match && !other) return match.id;
  const fault = match ? `Several sessions start with "${given}".` : `There is no session "${given}".`;
  throw new AgentyardError("session_not_found", `${fault} See: agentyard sessions`);
}
