import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type ClientStore, Redactor, type RedactorOptions } from "@agentyard/core";
import { AgentyardError, ignore, parseOptions } from "@agentyard/core/backend";
import { z } from "zod";
import { type Artifacts, createArtifacts } from "./artifacts.js";
import { Database } from "./database/database.js";
import type { Dialect, Engine } from "./database/engine.js";
import { storeError } from "./database/errors.js";
import { migrate } from "./database/migrations.js";
import { secretsSchema } from "./input.js";
import { type Audit, createAudit } from "./journal/audit.js";
import { createJournal, type Journal } from "./journal/journal.js";
import { createMemory } from "./memory/memory.js";
import type { Memory } from "./memory/types.js";
import { createRoutineRecords, type RoutineRecords } from "./routines.js";
import { createRuns } from "./runs/runs.js";
import type { Runs } from "./runs/types.js";
import { createRecorder, loadSession } from "./sessions/record.js";
import { createSessions } from "./sessions/sessions.js";
import type { Sessions } from "./sessions/types.js";
import { type Config, createConfig } from "./settings/config.js";
import {
  type CredentialKey,
  type Credentials,
  createCredentials,
  credentialKeySchema,
} from "./settings/credentials.js";
import { createPolicies, createRoutingState, type Policies, type RoutingState } from "./settings/keyed.js";

export interface StoreOptions {
  /** `":memory:"`, the path of a SQLite file, or `postgres://…`. */
  url: string;
  /** Without it, `store.credentials` refuses. */
  credentialKey?: CredentialKey;
  /** Keys that may still be read with, around a rotation. */
  previousCredentialKeys?: CredentialKey[];
  /** More keys and values to redact from audit entries and shares. */
  secrets?: RedactorOptions;
  /** How often followers of the journal and of settings look for other processes' changes. Default 250. */
  pollMs?: number;
  /** SQLite: sync each commit to the disk, so that it survives a power cut as well as a crash. Default false. */
  fsync?: boolean;
  /** PostgreSQL. Default 5. */
  maxConnections?: number;
}

export interface Store extends ClientStore, AsyncDisposable {
  readonly dialect: Dialect;
  /** It may hold a password, so it is neither enumerable nor printed. A file's path is absolute. */
  readonly url: string;
  readonly sessions: Sessions;
  readonly runs: Runs;
  readonly artifacts: Artifacts;
  readonly journal: Journal;
  readonly audit: Audit;
  readonly memory: Memory;
  readonly routines: RoutineRecords;
  readonly policies: Policies;
  readonly config: Config;
  readonly routing: RoutingState;
  readonly credentials: Credentials;
  /** Waits for the calls under way, and ends those who follow the journal. */
  close(): Promise<void>;
}

const optionsSchema = z.strictObject({
  url: z.string().trim().min(1),
  credentialKey: credentialKeySchema.optional(),
  previousCredentialKeys: z.array(credentialKeySchema).default([]),
  secrets: secretsSchema.default({}),
  pollMs: z.int().min(1).max(3_600_000).default(250),
  fsync: z.boolean().default(false),
  maxConnections: z.int().min(1).default(5),
});

const POSTGRES = /^postgres(ql)?:\/\//i;

function locate(url: string): string {
  if (url === ":memory:" || POSTGRES.test(url)) return url;
  if (url.startsWith("file://")) return fileURLToPath(url);
  const scheme = /^([a-z][\w+.-]+:\/\/|(?:sqlite|file|postgres|postgresql):)/i.exec(url)?.[1];
  if (!scheme) return resolve(url);
  throw new AgentyardError(
    "invalid_options",
    `A store's url cannot start with "${scheme}". Give ":memory:", a file's path or postgres://….`,
  );
}

async function connect(options: z.output<typeof optionsSchema>): Promise<{ engine: Engine; url: string }> {
  let engine: Engine | undefined;
  try {
    const url = locate(options.url);
    engine = POSTGRES.test(url)
      ? (await import("./database/postgres.js")).openPostgres(url, options.maxConnections)
      : (await import("./database/sqlite.js")).openSqlite(url, options.fsync);
    await migrate(engine);
    return { engine, url };
  } catch (error) {
    await engine?.db.destroy().catch(ignore);
    throw storeError(error);
  }
}

/** Opens a store, creating or migrating its tables if need be. */
export async function openStore(given: StoreOptions): Promise<Store> {
  const options = parseOptions(optionsSchema, given, "openStore()");
  const { engine, url } = await connect(options);
  const database = new Database(engine);
  const redactor = new Redactor(options.secrets);
  const journal = createJournal(database, options.pollMs);
  const audit = createAudit(journal, redactor);
  const policies = createPolicies(database);
  const routing = createRoutingState(database);
  const config = createConfig(database, options.pollMs, redactor);
  const close = (): Promise<void> => database.close();
  const store: Store = {
    dialect: engine.dialect,
    get url() {
      return url;
    },
    sessions: createSessions(database, options.secrets),
    runs: createRuns(database),
    artifacts: createArtifacts(database),
    journal,
    audit,
    memory: createMemory(database),
    routines: createRoutineRecords(database),
    policies,
    config,
    routing,
    credentials: createCredentials(database, options.credentialKey, options.previousCredentialKeys),
    port: {
      load: (id) => loadSession(database, id),
      write: createRecorder(database),
      audit: (entry) => audit.record(entry).then(ignore),
      policy: policies.get,
      routing,
      settings: config.all,
      onSetting: config.onChange,
    },
    close,
    [Symbol.asyncDispose]: close,
  };
  return Object.defineProperty(store, "url", { enumerable: false });
}
