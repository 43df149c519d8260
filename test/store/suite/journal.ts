import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { TELEMETRY_CHANNEL } from "@agentyard/core";
import { expect, test, vi } from "vitest";
import { AWKWARD, type Context, coded, PATIENT, range } from "./context.js";

export function journalSuite(context: Context) {
  test("filters and pages, oldest first", async () => {
    const { journal } = context.store;
    const entries = await Promise.all(
      range(6).map((n) =>
        journal.append(n % 2 ? "odd" : "even", {
          payload: n,
          tags: n > 2 ? ["big", `n${n}`] : [],
          scope: { sessionId: `s${n % 3}` },
        }),
      ),
    );
    const payloads = async (filter) => (await journal.list(filter)).map((entry) => entry.payload);
    expect(await journal.list()).toEqual(entries);
    expect(await payloads({ type: "odd" })).toEqual([1, 3, 5]);
    expect(await payloads({ tags: ["big"], type: ["odd"] })).toEqual([3, 5]);
    expect(await payloads({ tags: ["big", "n4"] })).toEqual([4]);
    expect(await payloads({ scope: { sessionId: "s1" } })).toEqual([1, 4]);
    expect(await payloads({ cursor: entries[1].cursor, limit: 2 })).toEqual([2, 3]);
    expect(await payloads({ cursor: entries[4].cursor, limit: 2, order: "newest" })).toEqual([3, 2]);
    expect(await payloads({ since: entries[0].at })).toHaveLength(6);
    expect(await payloads({ since: entries[5].at + 1 })).toEqual([]);
    expect(await payloads({ until: entries[0].at })).toEqual([]);
    expect(await journal.get(entries[2].cursor)).toEqual(entries[2]);
    expect(await journal.get(99)).toBeUndefined();
  });

  test("keeps any text exactly, and a copy of the payload", async () => {
    const { journal } = context.store;
    const payload = { [AWKWARD]: AWKWARD };
    const appended = journal.append(AWKWARD, { payload, tags: [AWKWARD] });
    payload[AWKWARD] = "changed";
    await appended;
    expect(await journal.list({ type: AWKWARD, tags: [AWKWARD] })).toMatchObject([
      { type: AWKWARD, payload: { [AWKWARD]: AWKWARD } },
    ]);
  });

  test("a failed write leaves nothing and spares those that share its commit", async () => {
    const { journal, runs, routines } = context.store;
    const { id } = await routines.create({});
    const head = await journal.head();
    const outcomes = await Promise.allSettled([
      runs.start({ id: "a" }),
      runs.start({ id: "a" }),
      routines.update(id, { data: { big: 1n } }),
      journal.append("bad", { payload: 1n }),
      journal.append("good"),
    ]);
    expect(outcomes.map((outcome) => outcome.reason?.code)).toEqual([
      undefined,
      "already_exists",
      "invalid_options",
      "invalid_options",
      undefined,
    ]);
    expect((await journal.list({ cursor: head })).map((entry) => entry.type)).toEqual([
      "run.started",
      "good",
    ]);
  });

  test("a follower misses nothing from concurrent writers, and ends on close", async () => {
    const writers = await Promise.all(range(3).map(() => context.open()));
    const seen = [];
    const following = (async () => {
      for await (const entry of context.store.journal.streamFrom(0, { follow: true, type: "n" }))
        seen.push(entry.cursor);
    })();
    const written = await Promise.all(
      writers.map(async ({ journal }) => {
        const cursors = [];
        for (const _round of range(20))
          cursors.push(...(await Promise.all(range(10).map(() => journal.append("n")))));
        return cursors.map((entry) => entry.cursor);
      }),
    );
    await vi.waitFor(() => expect(seen).toHaveLength(600), PATIENT);
    expect(seen).toEqual(written.flat().sort((a, b) => a - b));
    await context.store.close();
    await following;
    await expect(context.store.journal.append("late")).rejects.toMatchObject(coded("store_closed"));
  });

  test("a consumer resumes from its ack, and cursors are never reused", async () => {
    const { journal } = context.store;
    const [first, second, third] = await Promise.all(
      range(3).map((n) => journal.append("n", { payload: n })),
    );
    await journal.ack("mailer", second.cursor);
    await journal.ack("mailer", first.cursor);
    await expect(journal.ack("mailer", 99)).rejects.toMatchObject(coded("invalid_options"));
    const rest = [];
    for await (const entry of journal.streamFrom(await journal.acked("mailer"))) rest.push(entry);
    expect(rest).toEqual([third]);
    expect(await journal.acked("other")).toBe(0);
    expect(await journal.prune({ before: Date.now() + 1000 })).toBe(3);
    expect((await journal.append("n")).cursor).toBeGreaterThan(third.cursor);
  });

  test("a signal ends a waiting follower", async () => {
    const stop = new AbortController();
    const next = context.store.journal.streamFrom(0, { follow: true, signal: stop.signal }).next();
    stop.abort();
    expect((await next).done).toBe(true);
  });

  test("audit entries are redacted and filtered", async () => {
    const { audit, port, journal } = await context.open({ secrets: { values: ["our-own-secret"] } });
    const details = { command: "login our-own-secret hunter2222", env: { OPENAI_API_KEY: "hunter2222" } };
    await port.audit({ kind: "command", decision: "deny", scope: { sessionId: "s" }, details });
    await audit.record({ kind: "routing", decision: "codex" });
    await journal.append("other");
    expect(await audit.list()).toHaveLength(2);
    expect(await audit.list({ kind: "routing" })).toMatchObject([{ decision: "codex" }]);
    expect(await audit.list({ decision: "deny", scope: { sessionId: "s" } })).toMatchObject([
      { details: { command: "login [redacted] [redacted]" } },
    ]);
    expect(JSON.stringify(await journal.list())).not.toMatch(/hunter|our-own/);
  });

  test("changes emit telemetry", async () => {
    const events = [];
    const listener = (event) => events.push(`${event.name} ${event.phase}`);
    subscribe(TELEMETRY_CHANNEL, listener);
    await context.store.journal.append("n");
    await context.store.runs.cancel("missing").catch(() => {});
    unsubscribe(TELEMETRY_CHANNEL, listener);
    expect(events).toEqual([
      "store.journal.append start",
      "store.journal.append stop",
      "store.runs.settle start",
      "store.runs.settle exception",
    ]);
  });
}
