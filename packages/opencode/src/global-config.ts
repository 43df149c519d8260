import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import {
  AgentyardError,
  asRecord,
  type HostServices,
  mergeDeep,
  messageOf,
  nestDotted,
  readJsonFile,
  sleep,
} from "@agentyard/core/backend";
import { hasStatus } from "./errors.js";
import type { HostLink } from "./host-link.js";
import type { Server, Writes } from "./server.js";
import type { Fields } from "./wire.js";

/** A later one overrides an earlier one. */
const FILES = ["config.json", "opencode.json", "opencode.jsonc"];
const QUIET_WITHIN_MS = 30_000;
const POLL_MS = 100;

async function readFiles(folder: string): Promise<Fields> {
  const paths = FILES.map((name) => join(folder, name)).filter((path) => existsSync(path));
  return (await Promise.all(paths.map(readJsonFile))).map(asRecord).reduce(mergeDeep, {});
}

/** The user's global settings. The server writes them, as it checks the values and keeps comments. */
export function globalConfig(
  { api, folders }: HostLink,
  { configFolder }: Server,
  writes: Writes,
  isBusy: () => boolean,
): HostServices["persistConfig"] {
  // The server's copy dates from its start, or from its own last write.
  const read = async (): Promise<Fields> =>
    configFolder ? readFiles(configFolder) : asRecord(await api.get("/global/config"));

  async function write(values: Fields): Promise<void> {
    // After a change OpenCode reloads every folder, which aborts the turns that run there.
    for (let waited = 0; isBusy(); waited += POLL_MS) {
      if (waited >= QUIET_WITHIN_MS) {
        throw new AgentyardError(
          "busy",
          "Writing OpenCode's config would abort a running turn. Write it between turns.",
        );
      }
      await sleep(POLL_MS);
    }
    await folders.unload(undefined, async () => {
      const before = await read();
      await api.call("PATCH", "/global/config", { body: nestDotted(values) }).catch((error: unknown) => {
        throw hasStatus(error, 400) ? new AgentyardError("invalid_options", messageOf(error)) : error;
      });
      if (isDeepStrictEqual(await read(), before)) return false;
      writes.config++;
      return true;
    });
  }

  return { read, write };
}
