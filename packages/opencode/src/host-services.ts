import { isDeepStrictEqual } from "node:util";
import {
  AgentyardError,
  asRecord,
  asString,
  defined,
  type HostContext,
  type HostServices,
  nestDotted,
  sleep,
} from "@agentyard/core/backend";
import { Accounts } from "./accounts.js";
import { hasStatus, orSessionNotFound } from "./errors.js";
import type { HostLink } from "./host-link.js";
import { translateHistory } from "./translate.js";
import { type Fields, readMessages, records, sessionPath, text, timeOf } from "./wire.js";

const MAX_LISTED = 1000;
const QUIET_WITHIN_MS = 30_000;
const POLL_MS = 100;

export function hostServices(host: HostLink, context: HostContext, isBusy: () => boolean): HostServices {
  const { api, folders } = host;
  const accounts = new Accounts(host, context);
  return {
    async models(cwd) {
      const { directory, models } = await folders.open(cwd);
      return models.list(asString(asRecord(await api.get("/config", directory)).model));
    },
    providers: (cwd) => accounts.providers(cwd),
    account: () => accounts.status(),
    login: { start: (options) => accounts.login(options), logout: (provider) => accounts.logout(provider) },
    history: {
      async list(cwd) {
        const { directory } = await folders.open(cwd);
        return records(await api.get(`/session?roots=true&limit=${MAX_LISTED}`, directory)).map((session) =>
          defined({
            id: text(session.id),
            title: asString(session.title),
            cwd: asString(session.directory),
            updatedAt: timeOf(session, "updated"),
          }),
        );
      },
      async read(id, cwd) {
        const { directory } = await folders.open(cwd);
        const stored = await api.get(sessionPath(id, "/message"), directory).catch(orSessionNotFound(id));
        return translateHistory(readMessages(stored), directory);
      },
    },
    persistConfig: {
      read: async () => asRecord(await api.get("/global/config")),
      write: (values) => writeConfig(host, nestDotted(values), isBusy),
    },
  };
}

/** After a change OpenCode reloads every folder, which aborts the turns that run there. */
async function writeConfig({ api, folders }: HostLink, patch: Fields, isBusy: () => boolean): Promise<void> {
  const before = await api.get("/global/config");
  for (let waited = 0; isBusy(); waited += POLL_MS) {
    if (waited >= QUIET_WITHIN_MS) {
      throw new AgentyardError(
        "busy",
        "Writing OpenCode's config would abort a running turn. Write it between turns.",
      );
    }
    await sleep(POLL_MS);
  }
  try {
    await folders.unload(undefined, async () => {
      await api.call("PATCH", "/global/config", { body: patch });
      return !isDeepStrictEqual(await api.get("/global/config"), before);
    });
  } catch (error) {
    throw hasStatus(error, 400) ? new AgentyardError("invalid_options", (error as Error).message) : error;
  }
}
