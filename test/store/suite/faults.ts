import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import type { Postgres } from "../../support/postgres.js";
import { type Context, coded, PATIENT, range, seed, sessionRecord, startProcess, turn } from "./context.js";

export function processSuite(context: Context) {
  test("four processes create and write one store, and exit without closing it", async () => {
    const url = await context.newUrl();
    const body = `store.config.onChange(() => {});
      for (let n = 0; n < 50; n++) await Promise.all([store.journal.append("n"), store.routing.increment("count")]);`;
    expect(await Promise.all(range(4).map(() => startProcess(url, body).exited))).toEqual([0, 0, 0, 0]);
    const store = await context.open({ url });
    expect(await store.journal.list({ type: "n" })).toHaveLength(200);
    expect(await store.routing.get("count")).toBe(200);
  });

  test("every acknowledged write survives SIGKILL, with its journal entry", async () => {
    const { child, lines, exited } = startProcess(
      context.url,
      "for (;;) console.log((await store.runs.start()).id);",
    );
    await vi.waitFor(() => expect(lines.length).toBeGreaterThan(50), PATIENT);
    child.kill("SIGKILL");
    await exited;
    // It waits for the lock, and so for a commit that the server was still making.
    await context.store.journal.append("after");
    const ids = (await context.store.runs.list({ limit: 1_000_000 })).map(({ id }) => id);
    expect(ids.slice(0, lines.length)).toEqual(lines);
    expect(await context.store.journal.list({ type: "run.started", limit: 1_000_000 })).toHaveLength(
      ids.length,
    );
  });
}

export function postgresFaultSuite(context: Context, server: () => Postgres) {
  const beforeJournalling = (action: string) =>
    server().query(
      `create function fault() returns trigger language plpgsql as $$ begin ${action}; return new; end $$;
      create trigger fault before insert on agentyard_journal for each row execute function fault()`,
      context.url,
    );

  test.each([
    [
      "a dropped connection",
      "perform pg_terminate_backend(pg_backend_pid()), pg_sleep(60)",
      "store_unavailable",
    ],
    ["a full disk", "raise exception 'could not extend file' using errcode = 'disk_full'", "store_full"],
  ])("%s in mid-write leaves nothing, and the store recovers", async (_name, action, code) => {
    const { port } = context.store;
    await seed(context.store, "s", 1);
    const change = { session: sessionRecord("s", 2), append: turn(2) };
    await beforeJournalling(action);
    await expect(port.write(change)).rejects.toMatchObject(coded(code));
    expect(await port.load("s")).toEqual({ session: sessionRecord("s", 1), messages: turn(1) });
    await server().query("drop function fault cascade", context.url);
    await port.write(change);
    expect((await port.load("s")).messages).toHaveLength(8);
  });

  test("a change sent again, after its commit went unanswered, is not doubled", async () => {
    const url = new URL(context.url);
    const port = Number(url.port);
    let cut = true;
    const relay = createServer((app) => {
      const database = connect(port, "127.0.0.1").on("error", () => app.destroy());
      app.on("error", () => {}).on("close", () => database.destroy());
      app
        .pipe(database)
        .on("data", (chunk) => (cut && chunk.includes("COMMIT") ? app.destroy() : app.write(chunk)));
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void relay.close());
    await once(relay, "listening");
    url.port = String(relay.address().port);
    const store = await context.open({ url: url.href });
    const write = (...turns: number[]) =>
      store.port.write({ session: sessionRecord("s", 1), append: turns.flatMap((n) => turn(n)) });
    await expect(write(1)).rejects.toMatchObject(coded("store_unavailable"));
    await expect(write(1, 2)).rejects.toMatchObject(coded("store_unavailable"));
    cut = false;
    await write(1, 2, 3);
    expect((await store.port.load("s")).messages).toEqual([1, 2, 3].flatMap((n) => turn(n)));
  });

  test("a follower and a writer outlive the loss of idle connections", async () => {
    const { journal } = context.store;
    const next = journal.streamFrom(0, { follow: true }).next();
    await server().query(
      "select pg_terminate_backend(pid, 30000) from pg_stat_activity where application_name = 'agentyard'",
    );
    await (await context.open()).journal.append("after");
    expect((await next).value.type).toBe("after");
    await journal.append("again");
  });

  test("a newer format and a wrong password are refused", async () => {
    await server().query("update agentyard_format set version = 99", context.url);
    await expect(context.open()).rejects.toMatchObject(coded("store_too_new"));
    const error = await context
      .open({ url: context.url.replace(/:\w+@/, ":wrong-word@") })
      .catch((fault) => fault);
    expect(error).toMatchObject(coded("store_unavailable"));
    expect(error.message).not.toContain("wrong-word");
  });
}
