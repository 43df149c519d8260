import { expect, test, vi } from "vitest";
import { type Context, coded, PATIENT, range } from "./context.js";

export function runSuite(context: Context) {
  test("a run completes after its steps, and stays completed", async () => {
    const { runs } = context.store;
    const run = await runs.start({ kind: "review", input: { pr: 1 }, metadata: { a: { b: 1 } } });
    const step = await runs.startStep(run.id, { name: "lint" });
    await expect(runs.complete(run.id)).rejects.toMatchObject(coded("run_has_live_steps"));
    await runs.settleStep(step.id, { status: "completed", result: "clean" });
    await runs.update(run.id, { metadata: { a: { c: 2 } } });
    const usage = { inputTokens: 1, outputTokens: 2 };
    const done = await runs.complete(run.id, { result: "ok", usage });
    expect(done).toMatchObject({
      status: "completed",
      input: { pr: 1 },
      result: "ok",
      usage,
      metadata: { a: { b: 1, c: 2 } },
    });
    const late = [
      () => runs.fail(run.id, "late"),
      () => runs.startStep(run.id),
      () => runs.start({ parentId: run.id }),
      () => runs.settleStep(step.id, { status: "failed" }),
    ];
    for (const call of late) await expect(call()).rejects.toMatchObject(coded("run_settled"));
    expect(await runs.list({ kind: "review", status: "completed" })).toEqual([done]);
  });

  test.each(["failed", "cancelled"] as const)("%s reaches every live descendant", async (status) => {
    const { runs } = context.store;
    await runs.start({ id: "root", scope: { sessionId: "s", thread: "main" } });
    await runs.start({ id: "child", parentId: "root" });
    const grandchild = await runs.start({ id: "grandchild", parentId: "child" });
    expect((await runs.startStep("grandchild")).scope).toEqual({
      sessionId: "s",
      thread: "main",
      runId: "grandchild",
    });
    await runs.complete("child");
    await runs.settle("root", { status, error: new Error("boom") });
    expect((await runs.list()).map((run) => run.status)).toEqual([status, "completed", status]);
    expect(await runs.steps(grandchild.id)).toMatchObject([{ status, error: { message: "boom" } }]);
  });

  test("only the first to settle wins", async () => {
    const stores = await Promise.all(range(4).map(() => context.open()));
    const { id } = await context.store.runs.start();
    const outcomes = await Promise.all(
      stores.map(({ runs }, result) => runs.settle(id, { status: "completed", result })),
    );
    expect(outcomes.filter(({ won }) => won)).toHaveLength(1);
    expect(new Set(outcomes.map(({ run }) => run.result))).toEqual(
      new Set([outcomes.findIndex(({ won }) => won)]),
    );
  });

  test("a run whose lease ran out fails with its children", async () => {
    const { runs } = context.store;
    await runs.start({ id: "live", leaseMs: 1 });
    expect(await runs.renew("live", 600_000)).toBe(true);
    await runs.start({ id: "dead", leaseMs: 1 });
    await runs.start({ id: "child", parentId: "dead" });
    await vi.waitFor(async () => expect(await runs.failExpired()).toMatchObject([{ id: "dead" }]), PATIENT);
    expect(await runs.list({ status: "running" })).toMatchObject([{ id: "live" }]);
    expect(await runs.renew("dead", 1000)).toBe(false);
  });

  test("racing callers create and claim each routine once", async () => {
    const stores = await Promise.all(range(3).map(() => context.open()));
    await Promise.all(
      stores.flatMap(({ routines }) =>
        range(10).map((n) => routines.create({ idempotencyKey: `k${n}`, nextDueAt: 100 + n })),
      ),
    );
    const { routines } = context.store;
    await routines.create({ state: "paused", nextDueAt: 1 });
    expect(await routines.nextDueAt()).toBe(100);
    expect(await routines.due({ at: 102 })).toHaveLength(3);
    const claimed = (
      await Promise.all(stores.map((store) => store.routines.claim({ leaseMs: 600_000, limit: 6 })))
    ).flat();
    expect(claimed.map((routine) => routine.idempotencyKey).sort()).toEqual(range(10).map((n) => `k${n}`));
    expect(await routines.claim({ leaseMs: 1000, at: 8e15 })).toEqual([]);
    expect(await routines.clear()).toBe(11);
    expect(await routines.nextDueAt()).toBeUndefined();
  });

  test("a lapsed claim is taken over, and can then neither renew nor settle", async () => {
    const { routines } = context.store;
    const { id } = await routines.create({ nextDueAt: 5, data: { keep: 1 } });
    const [dead] = await routines.claim({ leaseMs: 1 });
    await vi.waitFor(async () => expect(await routines.due()).toHaveLength(1), PATIENT);
    const [live] = await routines.claim({ leaseMs: 600_000 });
    expect(live).toMatchObject({ state: "running", nextDueAt: 5, claim: { takeovers: 1 } });
    expect(await routines.renew(id, dead.claim.id, 1000)).toBeUndefined();
    expect(await routines.settle(id, dead.claim.id, { state: "completed" })).toBeUndefined();
    expect(await routines.renew(id, live.claim.id, 600_000)).toBeDefined();
    const settled = await routines.settle(id, live.claim.id, (now) => ({
      nextDueAt: now.nextDueAt + 10,
      data: { last: "ok" },
    }));
    expect(settled).toMatchObject({ state: "active", nextDueAt: 15, data: { keep: 1, last: "ok" } });
    expect(settled.claim).toBeUndefined();
  });

  test("a forced claim keeps the cadence, and a cancel during it holds", async () => {
    const { routines } = context.store;
    const { id } = await routines.create({ state: "paused", nextDueAt: 8e15 });
    const claim = async () => (await routines.claim({ id, force: true, leaseMs: 600_000 }))[0]?.claim.id;
    const first = await claim();
    expect(await claim()).toBeUndefined();
    expect(await routines.settle(id, first, {})).toMatchObject({ state: "paused", nextDueAt: 8e15 });
    const second = await claim();
    await routines.update(id, { state: "cancelled" });
    expect(await routines.settle(id, second, {})).toMatchObject({ state: "cancelled" });
  });
}
