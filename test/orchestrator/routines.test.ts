import { setTimeout as sleep } from "node:timers/promises";
import { createRoutines, startWorker } from "@agentyard/orchestrator";
import { expect, test } from "vitest";
import { held, setUp, until } from "./world.js";

const target = { type: "query", prompt: "Report." } as const;
const once = { type: "once", at: 1000 } as const;
const failure = { error: { category: "unknown", message: "No luck." } } as const;

async function start(options = {}) {
  const world = await setUp();
  return { ...world, routines: createRoutines({ ...world.both, ...options }) };
}

test("a due routine runs an agent once, and shows its run and result", async () => {
  const { routines, store, client, b } = await start({
    sessionOptions: () => ({ systemPrompt: "Be a heron." }),
  });
  b.reply({ text: "All well.", usage: { inputTokens: 3, outputTokens: 4 } });
  const definition = {
    schedule: once,
    target,
    routing: { preferred: ["b"] },
    payload: { pr: 7 },
    idempotencyKey: "k",
  };
  const { id } = await routines.create(definition);
  expect((await routines.create(definition)).id).toBe(id);
  expect(await routines.runDue({ at: 999 })).toEqual([]);
  expect(await routines.nextDueAt()).toBe(1000);
  expect(await routines.due()).toMatchObject([{ id }]);

  const [run] = await routines.runDue();
  expect(run).toMatchObject({
    routineId: id,
    status: "completed",
    result: { content: "All well.", backend: "b" },
  });
  expect(b.turns[0].allText).toContain("heron");
  expect(await routines.get(id)).toMatchObject({
    state: "completed",
    lastRunId: run.runId,
    lastResult: run.result,
  });
  expect(await store.runs.get(run.runId)).toMatchObject({
    input: { payload: { pr: 7 } },
    usage: { outputTokens: 4 },
  });
  expect(client.session(run.result.sessionId)).toBeUndefined();
  expect(await routines.runDue()).toEqual([]);
  expect(await routines.clear()).toBe(1);
});

test.each([
  [false, 1],
  [true, 4],
])("with catchUp %s, four missed slots give %i runs and the cadence holds", async (catchUp, runs) => {
  const { routines } = await start();
  const { id } = await routines.create({
    schedule: { type: "interval", everyMs: 100, startAt: 1000, catchUp },
    target,
  });
  expect(await routines.runDue({ at: 1350 })).toHaveLength(runs);
  await routines.runNow(id);
  expect(await routines.get(id)).toMatchObject({ state: "active", nextDueAt: 1400, runCount: runs + 1 });
});

test("cron keeps to its time zone across a change of clocks", async () => {
  const { routines } = await start();
  await routines.create({
    schedule: { type: "cron", expression: "0 9 * * *", timeZone: "America/New_York" },
    target,
  });
  const next = async (at) =>
    new Date((await routines.runDue({ at: Date.parse(at) }))[0].routine.nextDueAt).toISOString();
  expect(await next("2099-03-06T15:00Z")).toBe("2099-03-07T14:00:00.000Z");
  expect(await next("2099-03-07T14:00Z")).toBe("2099-03-08T13:00:00.000Z");
});

test.each([
  [{ schedule: { type: "weekly" } }, "invalid_options"],
  [{ schedule: { type: "once", at: "tomorrow" } }, "invalid_options"],
  [{ schedule: { type: "once", at: Number.NaN } }, "invalid_options"],
  [{ schedule: { type: "interval", everyMs: 0 } }, "invalid_options"],
  [{ schedule: { type: "cron", expression: "61 * * * *" } }, "invalid_options"],
  [{ schedule: { type: "cron", expression: "0 0 30 2 *" } }, "invalid_options"],
  [{ schedule: { type: "cron", expression: "2099-01-01T00:00:00" } }, "invalid_options"],
  [{ schedule: { type: "cron", expression: "* * * * *", timeZone: "Mars/Base" } }, "invalid_options"],
  [{ target: { type: "shell" } }, "invalid_options"],
  [{ target: { ...target, prompt: " " } }, "invalid_options"],
  [{ target: { ...target, session: "nobody" } }, "session_not_found"],
  [{ target: { ...target, session: { backend: "nobody" } } }, "unknown_backend"],
  [{ target: { ...target, session: { permissionMode: "yolo" } } }, "invalid_options"],
  [{ target: { ...target, session: { onPermission: () => {} } } }, "invalid_options"],
  [{ target: { ...target, session: { env: { KEY: "secret" } } } }, "invalid_options"],
  [{ routing: { preferred: ["nobody"] } }, "unknown_backend"],
  [{ target: { ...target, session: { cwd: "no/such/folder" } } }, "cwd_not_found"],
  [{ routing: { policy: "sticky" } }, "invalid_options"],
  [{ payload: () => {} }, "invalid_options"],
  [{ retry: { maxAttempts: 0 } }, "invalid_options"],
])("create refuses %j", async (fields, code) => {
  const { routines } = await start();
  await expect(routines.create({ schedule: once, target, ...fields })).rejects.toMatchObject({ code });
  expect(await routines.list()).toEqual([]);
});

test("a failure backs off, and the last attempt exhausts the routine", async () => {
  const { routines, a } = await start();
  a.respond(() => failure);
  await routines.create({ schedule: once, target, retry: { maxAttempts: 3, backoffMs: 100 } });
  const after = async (at) => (await routines.runDue({ at }))[0].routine;
  expect(await after(1000)).toMatchObject({ state: "retry_waiting", attempts: 1, nextDueAt: 1100 });
  expect(await after(1100)).toMatchObject({ state: "retry_waiting", nextDueAt: 1300 });
  expect(await after(1300)).toMatchObject({
    state: "exhausted",
    attempts: 3,
    lastError: { message: "No luck." },
  });
});

test("a retry waits for the backend's reset, and the cadence then goes on from the slot", async () => {
  const { routines, a } = await start();
  a.reply({ error: { category: "subscription_exhausted", retryAfterMs: 3_600_000 } });
  const startAt = Date.now();
  const schedule = { type: "interval", everyMs: 86_400_000, startAt } as const;
  await routines.create({
    schedule,
    target: { ...target, session: { backend: "a" } },
    retry: { maxAttempts: 2 },
  });
  const [{ routine }] = await routines.runDue();
  expect(routine.nextDueAt).toBeGreaterThanOrEqual(startAt + 3_600_000);
  const [second] = await routines.runDue({ at: routine.nextDueAt });
  expect(second.routine).toMatchObject({ state: "active", attempts: 0, nextDueAt: startAt + 86_400_000 });
  expect(second.routine.lastError).toBeUndefined();
});

test.each([
  [undefined, "active"],
  ["stop", "exhausted"],
])("a recurring routine with onExhausted %s is %s after a failed slot", async (onExhausted, state) => {
  const { routines, a } = await start();
  a.reply(failure);
  await routines.create({
    schedule: { type: "interval", everyMs: 9e6, startAt: 1 },
    target,
    retry: { onExhausted },
  });
  expect(await routines.runDue()).toMatchObject([{ status: "failed", routine: { state } }]);
});

test("a known session is queried in a thread, live or stored, and left as it was", async () => {
  const { routines, client, a } = await start();
  const session = await client.startSession();
  const { id } = await routines.create({
    schedule: once,
    target: { ...target, session: session.id, thread: "daily" },
  });
  a.reply("First report.");
  await routines.runDue();
  expect(session.info()).toMatchObject({ state: "ready", thread: "main", turns: 0 });
  await session.close();
  expect(await routines.runNow(id)).toMatchObject({ status: "completed", routine: { state: "completed" } });
  expect(a.turns[1].allText).toContain("First report.");
  expect(client.session(session.id)).toBeUndefined();
});

test("a run target opens a run and starts no agent", async () => {
  const { routines, store, a } = await start();
  await routines.create({ schedule: once, target: { type: "run" }, payload: 5 });
  const [{ runId, routine }] = await routines.runDue();
  expect(await store.runs.get(runId)).toMatchObject({ status: "running", input: { payload: 5 } });
  expect([routine.state, a.hosts]).toEqual(["completed", []]);
});

test("a pause or a new schedule during a run stands, and a cancel interrupts it", async () => {
  const { routines, both, a } = await start();
  const other = createRoutines(both);
  const { id } = await routines.create({
    schedule: { type: "interval", everyMs: 100, startAt: 1000 },
    target,
  });
  const during = async (change, at) => {
    const turn = held();
    a.reset();
    a.reply(turn.reply);
    const running = routines.runDue({ at });
    await a.waitForTurn();
    await expect(other.runNow(id)).rejects.toMatchObject({ code: "routine_running" });
    const { state } = await change();
    if (state !== "cancelled") turn.open();
    return (await running)[0];
  };
  const paused = await during(() => other.update(id, { state: "paused" }), 1000);
  expect(paused.routine).toMatchObject({ state: "paused", nextDueAt: 1100 });
  expect(await routines.runDue()).toEqual([]);
  await routines.update(id, { state: "active" });
  const moved = await during(() => other.update(id, { schedule: { type: "once", at: 5000 } }), 1100);
  expect(moved.routine).toMatchObject({ state: "active", nextDueAt: 5000 });
  expect(await during(() => other.cancel(id), 5000)).toMatchObject({
    status: "cancelled",
    routine: { state: "cancelled" },
  });
  await expect(routines.runNow(id)).rejects.toMatchObject({ code: "routine_cancelled" });
});

test("racing callers run each slot once", async () => {
  const { routines, both, a } = await start();
  for (let n = 0; n < 20; n++) await routines.create({ schedule: once, target });
  const ran = await Promise.all([1, 2, 3, 4].map(() => createRoutines(both).runDue()));
  expect([ran.flat().length, a.turns.length]).toEqual([20, 20]);
});

test("a slow caller renews its claim", async () => {
  const { routines, store, a } = await start({ leaseMs: 150 });
  const turn = held();
  a.reply(turn.reply);
  const { id } = await routines.create({ schedule: once, target });
  const running = routines.runDue();
  await a.waitForTurn();
  const { claim } = await store.routines.get(id);
  await until(async () =>
    expect((await store.routines.get(id)).claim.expiresAt).toBeGreaterThan(claim.expiresAt + 300),
  );
  turn.open();
  expect(await running).toMatchObject([{ status: "completed" }]);
});

test("a dead caller's claim is retried, unless it had recorded its result", async () => {
  const { routines, store, a } = await start();
  await routines.create({ schedule: once, target });
  await routines.create({ schedule: once, target });
  const [, { data }] = await store.routines.claim({ leaseMs: 1, limit: 2 });
  const run = await store.runs.start({ id: `${data.series}-1`, input: { slot: 1000, revision: 0 } });
  await store.runs.complete(run.id, { result: { content: "From before." } });
  await sleep(5);
  await routines.runDue();
  expect((await routines.list({ state: "completed" })).map(({ lastResult }) => lastResult.content)).toEqual([
    "ok",
    "From before.",
  ]);
  expect(a.turns).toHaveLength(1);
});

test("policies judge creating and running", async () => {
  const rule = (when) => ({ default: "allow", rules: [{ action: "routine", effect: "deny", when }] });
  const { routines, a } = await start({ policy: rule({ "schedule.type": { equals: "interval" } }) });
  const often = routines.create({ schedule: { type: "interval", everyMs: 1 }, target });
  await expect(often).rejects.toMatchObject({ code: "denied" });
  await routines.create({ schedule: once, target: { ...target, session: { policy: rule({}) } } });
  expect(await routines.runDue()).toMatchObject([{ status: "failed", error: { code: "denied" } }]);
  expect(a.turns).toEqual([]);
});

test("on SQLite a worker runs routines, and hands back what outlasts its grace", async () => {
  const { routines, both, store, a, b } = await start();
  b.installed = false;
  a.reply({ stall: true });
  const first = await startWorker({ ...both, pollMs: 10 });
  expect(first.backends).toEqual(["a"]);
  const { id } = await routines.create({ schedule: once, target });
  await a.waitForTurn();
  await first.stop({ graceMs: 0 });
  await using _second = await startWorker({ ...both, pollMs: 10 });
  await until(async () => expect(await routines.get(id)).toMatchObject({ state: "completed", runCount: 1 }));
  expect(await store.runs.list({ kind: "routine" })).toMatchObject([{ status: "completed" }]);
});

test("a worker whose client closes stops, and spends no attempt", async () => {
  const { routines, both, client, store, a } = await start();
  a.reply({ stall: true });
  for (const _ of [1, 2]) await routines.create({ schedule: once, target });
  const errors = [];
  await startWorker({ ...both, concurrency: 1, pollMs: 10, onError: ({ code }) => errors.push(code) });
  await a.waitForTurn();
  await client.close();
  await until(async () => expect(await store.runs.list({ kind: "worker", status: "running" })).toEqual([]));
  await until(async () => expect(await routines.due()).toMatchObject([{ attempts: 0 }, { attempts: 0 }]));
  expect(errors).toContain("client_closed");
});
