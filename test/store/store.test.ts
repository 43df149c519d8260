import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore, type Store } from "@agentyard/store";
import { afterAll, afterEach, beforeAll, beforeEach, describe } from "vitest";
import { type Postgres, startPostgres } from "../support/postgres.js";
import { clientSuite } from "./suite/client.js";
import type { Context } from "./suite/context.js";
import { postgresFaultSuite, processSuite } from "./suite/faults.js";
import { journalSuite } from "./suite/journal.js";
import { runSuite } from "./suite/runs.js";
import { searchSuite } from "./suite/search.js";
import { sessionSuite } from "./suite/sessions.js";
import { settingsSuite } from "./suite/settings.js";

describe.each(["sqlite", "postgres"])("on %s", (dialect) => {
  let postgres: Postgres;
  let opened: Store[] = [];
  const context = {
    async open(options) {
      const store = await openStore({ url: context.url, pollMs: 20, ...options });
      opened.push(store);
      return store;
    },
  } as Context;

  beforeAll(async () => {
    if (dialect === "postgres") postgres = await startPostgres();
  });
  afterAll(() => postgres?.close());
  beforeEach(async () => {
    context.folder = await mkdtemp(join(tmpdir(), "agentyard-store-"));
    context.newUrl = async () =>
      postgres ? postgres.createDatabase() : join(context.folder, crypto.randomUUID(), "store.db");
    context.url = await context.newUrl();
    context.store = await context.open();
  });
  afterEach(async () => {
    await Promise.all(opened.map((store) => store.close()));
    opened = [];
    await rm(context.folder, { recursive: true, force: true });
  });

  describe("journal and audit", () => journalSuite(context));
  describe("sessions", () => sessionSuite(context));
  describe("runs and routines", () => runSuite(context));
  describe("artifacts and memory", () => searchSuite(context));
  describe("settings and credentials", () => settingsSuite(context));
  describe("under a client", () => clientSuite(context));
  describe("across processes", () => processSuite(context));
  if (dialect === "postgres") describe("server faults", () => postgresFaultSuite(context, () => postgres));
});
