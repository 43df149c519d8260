// Appends, pages, recall and recording on a SQLite file. An argument of 0.1 fills a tenth of the rows.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore, type Store } from "@agentyard/store";

const scale = Number(process.argv[2] ?? 1);
const ENTRIES = 1_000_000 * scale;
const MEMORIES = 100_000 * scale;
const CALLERS = 100;
const VOCABULARY = 20_000;
const SAMPLES = 200;
const TURNS = 1000;

let seed = 1;
function random(): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}

/** By Zipf's law, so the commonest word is in more than half of the memories. */
function words(count: number): string {
  return Array.from({ length: count }, () => `w${Math.floor(VOCABULARY ** random())}`).join(" ");
}

const number = (value: number): string => Math.round(value).toLocaleString("en-US");
const percentile = (times: number[], share: number): number =>
  times.toSorted((a, b) => a - b)[Math.floor(times.length * share)] ?? Number.NaN;

function report(what: string, result: string, target: string): void {
  console.log(`| ${what} | ${result} | ${target} |`);
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function perSecond(total: number, write: (index: number) => Promise<unknown>): Promise<number> {
  let next = 0;
  const caller = async (): Promise<void> => {
    while (next < total) await write(next++);
  };
  return (total * 1000) / (await timed(() => Promise.all(Array.from({ length: CALLERS }, caller))));
}

async function latency(what: string, read: () => Promise<unknown[]>): Promise<void> {
  const times: number[] = [];
  let found = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const started = performance.now();
    found += (await read()).length;
    times.push(performance.now() - started);
  }
  if (found === 0) throw new Error(`"${what}" found nothing, so it measured nothing.`);
  report(
    what,
    `median ${percentile(times, 0.5).toFixed(1)} ms, p95 ${percentile(times, 0.95).toFixed(1)} ms`,
    "under 20 ms",
  );
}

async function journal({ journal }: Store): Promise<void> {
  const rate = await perSecond(ENTRIES, (index) =>
    journal.append(`type${index % 20}`, {
      payload: { index, text: "a line of about the length that an event has" },
      scope: { sessionId: `s${index % 1000}` },
      tags: index % 1000 === 0 ? ["rare"] : [],
    }),
  );
  report(`Appends from ${CALLERS} callers`, `${number(rate)} a second`, "5,000 a second");
  const since = (await journal.get(ENTRIES - 500))?.at;
  const filters = {
    "": {},
    ", by type": { type: "type7" },
    ", by session": { scope: { sessionId: "s7" } },
    ", by tag": { tags: ["rare"] },
    ", by time": { since },
  };
  for (const [label, filter] of Object.entries(filters)) {
    await latency(`A page of 100 among ${number(ENTRIES)} entries${label}`, () =>
      journal.list({ ...filter, cursor: Math.floor((random() * ENTRIES) / 2), limit: 100 }),
    );
  }
}

async function memory({ memory }: Store): Promise<void> {
  await perSecond(MEMORIES, () =>
    memory.remember("user", { content: words(12), salience: random(), pinned: random() < 0.001 }),
  );
  const among = `Recall among ${number(MEMORIES)} memories`;
  await latency(`${among}, 3 words`, () => memory.recall("user", words(3)));
  await latency(`${among}, 10 words`, () => memory.recall("user", words(10)));
  await latency(`${among}, the 3 commonest words`, () => memory.recall("user", "w1 w2 w3"));
}

async function recording(store: Store): Promise<void> {
  const [{ createClient }, { fakeBackend }] = await Promise.all([
    import("@agentyard/core"),
    import("@agentyard/testing"),
  ]);
  const clients = [undefined, store].map((one) => {
    const fake = fakeBackend({ record: false });
    fake.respond(() => ({ text: Array.from({ length: 50 }, () => "a few words ") }));
    return createClient({ backends: [fake], store: one });
  });
  const sessions = await Promise.all(clients.map((client) => client.startSession()));
  const times = sessions.map((): number[] => []);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [at, session] of sessions.entries())
      times[at]?.push(await timed(() => session.query("hello")));
  }
  await Promise.all(clients.map((client) => client.close()));
  const [without = 0, recorded = 0] = times.map((all) => percentile(all, 0.5));
  report(
    "Recording adds to the median turn of 50 deltas",
    `${(recorded - without).toFixed(2)} ms`,
    "under 2 ms",
  );
}

const folder = await mkdtemp(join(tmpdir(), "agentyard-bench-"));
try {
  console.log("\n### The store\n\n| On a SQLite file | Result | Target |\n|---|---|---|");
  for (const measure of [journal, memory, recording]) {
    const store = await openStore({ url: join(folder, `${measure.name}.db`) });
    await measure(store).finally(() => store.close());
  }
} finally {
  await rm(folder, { recursive: true, force: true });
}
