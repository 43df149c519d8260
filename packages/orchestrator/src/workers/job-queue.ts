import { createHash } from "node:crypto";
import { AgentyardError, ignore, messageOf } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import type PgBoss from "pg-boss";

const SCHEMA = "agentyard_jobs";
/** Workers count deliveries themselves, so that giving up is recorded on the run. */
const RETRY_LIMIT = 1000;
const RETENTION_DAYS = 365;
/** From a fetch to the worker's first `renew`, which sets its own lease. */
const FIRST_LEASE_SECONDS = 10;
const DEADLOCK = "40P01";

/** A job only points to a record. The record says what to do, and whether it still needs doing. */
export type JobData = { taskId: string; depth: number } | { routineId: string };
export type Job = PgBoss.JobWithMetadata<JobData>;

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

/** pg-boss 10 puts a queue's name into SQL and a table's name, so it gets only hexadecimal from an id. */
function queueName(backend: string, depth: number): string {
  return `backend_${hash(backend)}_${depth}`;
}

/** pg-boss, with one queue for each backend id and depth. Routines are at depth 0. */
export class JobQueue {
  readonly #boss: PgBoss;
  readonly #created = new Set<string>();

  private constructor(boss: PgBoss) {
    this.#boss = boss;
  }

  static async open(store: Store, onError: (error: unknown) => void = ignore): Promise<JobQueue> {
    const { default: Boss } = await import("pg-boss");
    const pool = {
      connectionString: store.url,
      max: 3,
      connectionTimeoutMillis: 30_000,
      query_timeout: 60_000,
    };
    const boss = new Boss({ ...pool, schema: SCHEMA, supervise: false, schedule: false });
    boss.on("error", onError);
    try {
      return new JobQueue(await boss.start());
    } catch (error) {
      // A pg-boss that has not started ignores `stop`, and keeps its pool.
      await (boss.getDb() as unknown as { close(): Promise<void> }).close().catch(ignore);
      const message = `The job queue in the schema ${SCHEMA} did not open. Check the database and its rights. ${messageOf(error)}`;
      throw new AgentyardError("store_unavailable", message, { cause: error });
    }
  }

  /** Of the jobs with one `key`, a queue holds one at a time. */
  async send(backend: string, data: JobData, key?: string): Promise<void> {
    const name = queueName(backend, "depth" in data ? data.depth : 0);
    if (!this.#created.has(name)) await this.#create(name);
    const id = key === undefined ? {} : { id: hash(key) };
    await this.#boss.send(name, data, { ...id, retryLimit: RETRY_LIMIT, retentionDays: RETENTION_DAYS });
  }

  /** The queues that exist for these backends. */
  async queues(backends: readonly string[]): Promise<{ name: string; depth: number }[]> {
    return (await this.#boss.getQueues())
      .map(({ name }) => ({ name, depth: Number(name.split("_").at(-1)) }))
      .filter(({ name, depth }) => backends.some((backend) => queueName(backend, depth) === name));
  }

  fetch(name: string, batchSize: number): Promise<Job[]> {
    return this.#boss.fetch<JobData>(name, { batchSize, includeMetadata: true });
  }

  /**
   * Gives false if the job has expired and gone to another worker. pg-boss 10 expires a job a fixed time after
   * its start and has no call to extend that, so this moves the start.
   */
  async renew({ name, id, retryCount }: Job, leaseMs: number): Promise<boolean> {
    const { rows } = await this.#boss.getDb().executeSql(
      `update ${SCHEMA}.job set started_on = now(), expire_in = $4::float8 * interval '1 millisecond'
       where name = $1 and id = $2 and retry_count = $3 and state = 'active' returning id`,
      [name, id, retryCount, leaseMs],
    );
    return rows.length > 0;
  }

  /** The result is in the store, so nothing of the job is kept. */
  finish({ name, id }: Job): Promise<void> {
    return this.#boss.deleteJob(name, id);
  }

  /** Hands it to the next worker. */
  retry({ name, id }: Job): Promise<void> {
    return this.#boss.fail(name, id);
  }

  /** Puts the jobs of dead workers back in their queues. */
  expire(): Promise<void> {
    return this.#boss.expire();
  }

  close(): Promise<void> {
    return this.#boss.stop({ graceful: false });
  }

  async #create(name: string): Promise<void> {
    // Two processes that create different queues at once can deadlock, and PostgreSQL then fails one.
    for (let attemptsLeft = 5; ; attemptsLeft--) {
      try {
        await this.#boss.createQueue(name, { name, expireInSeconds: FIRST_LEASE_SECONDS });
        this.#created.add(name);
        return;
      } catch (error) {
        if (attemptsLeft === 0 || (error as { code?: string }).code !== DEADLOCK) throw error;
      }
    }
  }
}

/** Sends jobs from a process that is no worker. Sends that overlap share a connection, which closes after the last. */
export class JobSender {
  readonly #store: Store;
  #queue: Promise<JobQueue> | undefined;
  #sending = 0;

  constructor(store: Store) {
    this.#store = store;
  }

  async send(backend: string, data: JobData): Promise<void> {
    this.#queue ??= JobQueue.open(this.#store);
    const opening = this.#queue;
    this.#sending++;
    try {
      await (await opening).send(backend, data);
    } finally {
      if (--this.#sending === 0) {
        this.#queue = undefined;
        await opening.then((queue) => queue.close()).catch(ignore);
      }
    }
  }
}
