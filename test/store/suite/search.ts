import { expect, test, vi } from "vitest";
import { AWKWARD, type Context, coded, PATIENT, range } from "./context.js";

export function searchSuite(context: Context) {
  const recalled = async (scope, query, filter?) =>
    (await context.store.memory.recall(scope, query, filter)).map((memory) => memory.content);

  test("artifacts are ranked, replaced, attached and deleted", async () => {
    const { artifacts, runs } = context.store;
    const sources = [{ type: "file", ref: "plan.md" }];
    const plan = await artifacts.put({
      kind: "plan",
      format: "markdown",
      title: "Migration",
      content: "Move the database",
      sources,
    });
    const note = await artifacts.put({ content: { text: "first\nmigrations later" }, tags: ["later"] });
    const ids = async (query, filter?) => (await artifacts.search(query, filter)).map(({ id }) => id);
    expect(await artifacts.get(plan.id)).toMatchObject({ sources, format: "markdown" });
    expect(await ids("migrating")).toEqual([plan.id, note.id]);
    expect(await ids("migration", { format: "json", tags: ["later"] })).toEqual([note.id]);

    await runs.start({ id: "run", scope: { sessionId: "s" } });
    await artifacts.attach(plan.id, { runId: "run" });
    await artifacts.put({ id: plan.id, content: AWKWARD });
    expect(await artifacts.list({ scope: { sessionId: "s" } })).toMatchObject([{ content: AWKWARD }]);
    expect(await artifacts.delete(note.id)).toBe(true);
    expect(await ids("migration")).toEqual([]);
    await expect(artifacts.attach(note.id, {})).rejects.toMatchObject(coded("artifact_not_found"));
  });

  test("an artifact with more terms than an index entry holds is kept whole", async () => {
    const content = range(200_000)
      .map((n) => `w${n}`)
      .join(" ");
    await context.store.artifacts.put({ content });
    expect((await context.store.artifacts.search("w17"))[0].content === content).toBe(true);
  });

  test("recall ranks by relevance, then pinning and salience", async () => {
    const { memory } = context.store;
    const pinned = await memory.remember("u", { content: "deploy pinned", pinned: true });
    await memory.remember("u", { content: "deploy salient", salience: 1 });
    await memory.remember("u", { content: "deploy on Fridays" });
    await memory.remember("u", { content: "the cat is grey" });
    expect(await recalled("u", "when is the deploy?")).toEqual([
      "deploy pinned",
      "deploy salient",
      "deploy on Fridays",
    ]);
    expect((await recalled("u", "friday deploys"))[0]).toBe("deploy on Fridays");
    expect(await recalled("u", "", { limit: 2 })).toEqual(["deploy pinned", "deploy salient"]);
    await memory.unpin(pinned.id);
    expect((await recalled("u", "deploy"))[0]).toBe("deploy salient");
    expect(await memory.forget(pinned.id)).toBe(true);
    expect(await recalled("u", "pinned")).toEqual([]);
  });

  test("an old memory is found behind many newer matches", async () => {
    const { memory } = context.store;
    await memory.remember("u", { content: "red apple" });
    await memory.remember("u", { content: "red alert", pinned: true });
    await memory.remember("u", { content: "apple allergy", salience: 0.9 });
    await Promise.all(
      range(300).map((n) => memory.remember("u", { content: n % 2 ? `red car ${n}` : `green apple ${n}` })),
    );
    expect(await recalled("u", "red apple", { limit: 1 })).toEqual(["red apple"]);
    expect(await recalled("u", "red", { limit: 1 })).toEqual(["red alert"]);
    expect(await recalled("u", "apple", { limit: 1 })).toEqual(["apple allergy"]);
    await Promise.all(range(250).map(() => memory.remember("other", { content: "red alert" })));
    expect(await recalled("u", "alert")).toEqual(["red alert"]);
    expect(await memory.search("alert", { scope: "u" })).toHaveLength(1);
  });

  test("a query is text", async () => {
    const contents = [
      "東京タワーに行きました",
      "用户喜欢猫",
      "서울에서 삽니다",
      "Café Zürich",
      "Привет, мир",
      "it's C++ AND NOT rust",
      AWKWARD,
    ];
    for (const content of contents) await context.store.memory.remember("u", { content });
    const queries = ["タワー", "猫", "서울", "CAFE zurich", "привет", '"rust* OR (', "lone\0\ud800"];
    for (const [at, query] of queries.entries()) expect(await recalled("u", query)).toEqual([contents[at]]);
    for (const query of ['"', "*", "x:y", "'; drop table --", "%", "\\", "!&|<->", "京都"])
      expect(await recalled("u", query)).toEqual([]);
    expect(await recalled("u", "NOT")).toEqual([contents[5]]);
  });

  test("recall sees its own scope and wider ones, never another's", async () => {
    const { memory } = context.store;
    await memory.remember({}, { content: "note everyone" });
    await memory.remember({ sessionId: "a" }, { content: "note session", tags: ["x"] });
    await memory.remember({ sessionId: "a", thread: "t" }, { content: "note thread" });
    await memory.remember("b", { content: "note other" });
    expect((await recalled({ sessionId: "a", thread: "t" }, "note")).sort()).toEqual([
      "note everyone",
      "note session",
      "note thread",
    ]);
    expect(await recalled({}, "note")).toEqual(["note everyone"]);
    expect(await memory.search("note")).toHaveLength(4);
    expect(await memory.search("note", { scope: { sessionId: "a" } })).toHaveLength(2);
    expect(await memory.list({ scope: { sessionId: "a" }, tags: ["x"] })).toHaveLength(1);
    await expect(memory.remember({ namespace: undefined }, { content: "private" })).rejects.toMatchObject(
      coded("invalid_options"),
    );
  });

  test("a memory ends with its time to live, unless pinned", async () => {
    const { memory } = context.store;
    const brief = await memory.remember("u", { content: "note brief", ttlMs: 1 });
    const kept = await memory.remember("u", { content: "note kept", ttlMs: 600_000 });
    await memory.pin(kept.id);
    await vi.waitFor(async () => expect(await memory.get(brief.id)).toBeUndefined(), PATIENT);
    expect(await recalled("u", "note")).toEqual(["note kept"]);
    expect(await memory.expire({ at: 8e15 })).toBe(1);
    expect(await memory.list()).toHaveLength(1);
  });
}
