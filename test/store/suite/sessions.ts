import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { AWKWARD, type Context, coded, PATIENT, seed, sessionRecord, turn } from "./context.js";

export function sessionSuite(context: Context) {
  const prompts = async (id: string) =>
    (await context.store.sessions.messages(id, { type: "user" })).map((message) => message.content);

  test("gives back what the engine wrote, whatever the text", async () => {
    const { port, sessions } = context.store;
    const session = { ...sessionRecord("s", 1), metadata: { note: AWKWARD } };
    const append = turn(1, AWKWARD).map(({ message }) => ({ thread: AWKWARD, message }));
    await port.write({ session, append });
    expect(await port.load("s")).toEqual({ session, messages: append });
    expect(await port.load("other")).toBeUndefined();
    await expect(sessions.messages("other")).rejects.toMatchObject(coded("session_not_found"));
  });

  test("drops turns, and pages messages and sessions", async () => {
    const { port, sessions } = context.store;
    await seed(context.store, "a", 3);
    await port.write({
      session: sessionRecord("a", 4),
      dropTurns: { thread: "main", turnIds: ["t3"] },
      append: turn(4),
    });
    await port.write({ session: { ...sessionRecord("b", 0), backend: "other" }, append: [] });
    expect(await prompts("a")).toEqual(["question 1", "question 2", "question 4"]);
    const [first] = await sessions.messages("a", { type: "text", limit: 1 });
    expect(await sessions.messages("a", { type: "text", limit: 1, cursor: first.cursor })).toMatchObject([
      { content: "answer 2" },
    ]);
    const [a] = await sessions.list({ limit: 1 });
    expect(await sessions.list({ cursor: a.cursor })).toMatchObject([{ id: "b" }]);
    expect(await sessions.list({ backend: "fake", parentId: null, since: 2000 })).toEqual([a]);
  });

  test("a fork shares no native conversation, and may stop at a turn", async () => {
    const { sessions } = context.store;
    await seed(context.store, "s", 3);
    const whole = await sessions.fork("s");
    expect(whole).toMatchObject({ parentId: "s", metadata: { owner: "tests" } });
    expect(whole.threads[0].natives).toEqual({});
    expect(await prompts(whole.id)).toHaveLength(3);
    const part = await sessions.fork("s", { id: "part", turnId: "t1" });
    expect(part.threads[0].todos).toMatchObject([{ content: "todo 1" }]);
    expect(await prompts("part")).toEqual(["question 1"]);
    await expect(sessions.fork("s", { id: "part" })).rejects.toMatchObject(coded("already_exists"));
  });

  test("revert hides turns until unrevert or the next turn", async () => {
    const { sessions, port } = context.store;
    await seed(context.store, "s", 3);
    const before = await port.load("s");
    await sessions.revert("s", { turns: 1 });
    const { threads, reverted } = await sessions.revert("s", { turns: 1 });
    expect(reverted).toEqual(["main"]);
    expect(threads[0]).toMatchObject({
      todos: [{ content: "todo 1" }],
      natives: { fake: { cursor: "c1", lastTurnId: "t1", fork: true } },
    });
    expect((await port.load("s")).messages).toEqual(turn(1));
    await expect(sessions.revert("s", { turns: 2 })).rejects.toMatchObject(coded("invalid_options"));

    expect((await sessions.unrevert("s")).threads).toEqual(before.session.threads);
    expect((await port.load("s")).messages).toEqual(before.messages);

    await sessions.revert("s", { turns: 2 });
    await port.write({ session: sessionRecord("s", 4), append: turn(4) });
    await expect(sessions.unrevert("s")).rejects.toMatchObject(coded("not_reverted"));
    await sessions.revert("s", { turns: 1 });
    await sessions.unrevert("s");
    expect(await prompts("s")).toEqual(["question 1", "question 4"]);
  });

  test("a share is a redacted snapshot that can be revoked or expire", async () => {
    const { sessions, port, journal } = context.store;
    await port.write({
      session: sessionRecord("s", 1),
      append: turn(1, "use API_KEY=abcdef123456 on host zeppelin"),
    });
    const { token } = await sessions.share("s", { secrets: { values: ["zeppelin"] } });
    await port.write({ session: sessionRecord("s", 2), append: turn(2) });
    const shared = await sessions.shared(token);
    expect(shared.messages).toHaveLength(4);
    expect(shared.messages[0].content).toBe("use API_KEY=[redacted] on host [redacted]");
    expect(JSON.stringify(shared)).not.toMatch(/native-1|project|owner/);
    expect(JSON.stringify(await journal.list())).not.toContain(token);
    const brief = await sessions.share("s", { ttlMs: 1 });
    await vi.waitFor(async () => expect(await sessions.shared(brief.token)).toBeUndefined(), PATIENT);
    expect(await sessions.unshare("s", { token })).toBe(1);
    expect(await sessions.shared(token)).toBeUndefined();
  });

  test("delete takes all that belongs to the session, and nothing else", async () => {
    const { sessions, runs, artifacts, memory, audit, journal } = context.store;
    const tokens = [];
    for (const sessionId of ["gone", "kept"]) {
      const scope = { sessionId };
      await seed(context.store, sessionId, 1);
      await runs.start({ id: sessionId, scope });
      await runs.startStep(sessionId);
      await artifacts.put({ content: "report", scope: { runId: sessionId } });
      await memory.remember(scope, { content: "fact" });
      await audit.record({ kind: "policy", decision: "deny", scope });
      tokens.push((await sessions.share(sessionId)).token);
    }
    expect(await sessions.delete("gone")).toBe(true);
    expect(await sessions.delete("gone")).toBe(false);
    for (const left of [runs.list(), artifacts.search("report"), memory.search("fact"), audit.list()]) {
      expect(await left).toMatchObject([{ scope: { sessionId: "kept" } }]);
    }
    expect(await runs.steps("gone")).toEqual([]);
    expect(await sessions.shared(tokens[0])).toBeUndefined();
    expect(await sessions.shared(tokens[1])).toBeDefined();
    expect(await journal.list({ scope: { sessionId: "gone" } })).toEqual([]);
    expect(await journal.list({ type: "session.deleted" })).toMatchObject([{ payload: { id: "gone" } }]);
    await seed(context.store, "gone", 1);
    expect(await prompts("gone")).toHaveLength(1);
  });

  test("an export imports elsewhere, however the file was saved", async () => {
    await context.store.port.write({ session: sessionRecord("s", 1), append: turn(1, AWKWARD) });
    const text = await context.store.sessions.export("s");
    const target = await context.open({ url: await context.newUrl() });
    const imported = await target.sessions.import(text);
    expect(imported.threads[0].natives).toEqual({
      fake: { id: "native-1", cursor: "c1", lastTurnId: "t1", fork: true },
    });
    await expect(target.sessions.import(text)).rejects.toMatchObject(coded("already_exists"));

    const forms = {
      bom: `\uFEFF${text}`,
      crlf: text.replaceAll("\n", "\r\n"),
      blank: `\n \n${text.replaceAll("\n", "\n\n")}`.trimEnd(),
      utf16le: Buffer.from(`\uFEFF${text}`, "utf16le"),
      utf16be: Buffer.from(text, "utf16le").swap16(),
    };
    for (const [id, content] of Object.entries(forms)) {
      const path = join(context.folder, id);
      await writeFile(path, content);
      expect((await target.sessions.import({ path }, { id })).threads[0].natives).toEqual({});
      expect((await target.port.load(id)).messages).toEqual(turn(1, AWKWARD));
    }
  });

  test("a faulty import names the line and imports nothing", async () => {
    const { sessions } = context.store;
    await seed(context.store, "s", 1);
    const lines = (await sessions.export("s")).trimEnd().split("\n");
    const faults: [string[], RegExp][] = [
      [lines.with(2, '\n{"thread":'), /line 4: this is not/],
      [lines.with(2, "null"), /line 3: this is not/],
      [lines.with(1, '{"thread":"main","message":{"type":"user"}}'), /line 2: content/],
      [lines.with(1, lines[1].replace("main", "side")), /line 2: .*no thread/],
      [lines.slice(0, 3), /line 3: the header counts 4/],
      [lines.slice(1), /line 1: expected the header/],
      [lines.with(0, lines[0].replace('"format":1', '"format":2')), /upgrade/],
      [["export.jsonl"], /pass \{ path \}/],
    ];
    for (const [file, message] of faults)
      await expect(sessions.import(file.join("\n"), { id: "new" })).rejects.toThrow(message);
    expect(await sessions.list()).toHaveLength(1);
  });
}
