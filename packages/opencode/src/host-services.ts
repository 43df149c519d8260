import {
  asRecord,
  asRecords,
  asString,
  defined,
  type HostContext,
  type HostServices,
} from "@agentyard/core/backend";
import { Accounts } from "./accounts.js";
import { orSessionNotFound } from "./errors.js";
import type { HostLink } from "./host-link.js";
import { translateHistory } from "./translate.js";
import { readMessages, sessionPath, text, timeOf } from "./wire.js";

const MAX_LISTED = 1000;

export function hostServices(
  host: HostLink,
  context: HostContext,
  persistConfig: HostServices["persistConfig"],
): HostServices {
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
        return asRecords(await api.get(`/session?roots=true&limit=${MAX_LISTED}`, directory)).map((session) =>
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
    persistConfig,
  };
}
