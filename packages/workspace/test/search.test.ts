import fc from "fast-check";
import { expect, test } from "vitest";
import { createWorkspace } from "../src/index.js";
import { FileIndex } from "../src/search/file-index.js";
import { git, setUp } from "./support.js";

const empty = (...ids) => Object.fromEntries(ids.map((id) => [id, ""]));
const paths = (matches) => matches.map(({ path }) => path);

test("favours consecutive letters and word starts", async () => {
  const { search } = setUp(
    empty("lib/deep/session_engine.ts", "assess_length.ts", "docs/Résumé.md", "other.ts"),
  ).workspace;
  const [best, second, ...rest] = await search.fuzzy("sess_eng");
  expect([best, second, rest]).toMatchObject([
    { path: "lib/deep/session_engine.ts", name: "session_engine.ts" },
    { name: "assess_length.ts" },
    [],
  ]);
  expect(best.score).toBeGreaterThan(second.score);
  expect(paths(await search.fuzzy("RESUME docs"))).toEqual(["docs/Résumé.md"]);
  expect(paths(await search.fuzzy("ts", { roots: ["lib", "lib/deep"] }))).toEqual([best.path]);
  expect(await search.fuzzy("ts", { maxResults: 2 })).toHaveLength(2);
  expect(await search.fuzzy(" ")).toEqual([]);
  await expect(search.fuzzy("a", { roots: [".."] })).rejects.toMatchObject({ code: "invalid_path" });
});

test.each([
  ["sess_eng", "a/very/long/way/down/session_engine_of_the_app.ts"],
  ["engine", "a/very/long/way/down/the_other_engine_of_the_app.ts"],
  ["sesEng", "a/very/long/way/down/SessionEngineOfTheApp.ts"],
])("%s finds its file among thousands of shorter, worse matches", (query, wanted) => {
  const noise = Array.from({ length: 5000 }, (_, index) => `assess_lengthxixnxe${index}`);
  expect(new FileIndex([...noise, wanted]).search(query, 1)[0].path).toBe(wanted);
});

test("ignores exactly what git ignores, also from a subfolder", async () => {
  const { workspace, put, at } = setUp({
    ".gitignore": "\uFEFF*.log\r\n!keep.log\r\nbuild/\r\n/top\r\napp/secret\r\n",
    "app/.gitignore": "# note\n!build/\n/only\ndeep/*.tmp\n!b.log\ncache/\n",
    "[id]/.gitignore": "x\n",
    ...empty(
      "a.log",
      "A.LOG",
      "keep.log",
      "build/a",
      "top",
      "app/top",
      "app/build/a",
      "app/only",
      "app/x/only",
      "app/deep/a.tmp",
      "app/x/deep/a.tmp",
      "app/a.log",
      "app/b.log",
      "app/secret",
      "app/x/cache/a",
      "app/cache",
      "app/local",
      "[id]/x",
      "[id]/y",
      ".../a",
    ),
  });
  await git(workspace, "init");
  put({ ".git/info/exclude": "local" });
  for (const root of [".", "app"]) {
    const expected = (await git(workspace, "-C", root, "ls-files", "-oz", "--exclude-standard"))
      .split("\0")
      .slice(0, -1)
      .sort();
    expect(await createWorkspace({ root: at(root) }).files.glob("**")).toEqual(expected);
  }
  expect(paths(await workspace.search.fuzzy(".log")).sort()).toEqual(["A.LOG", "app/b.log", "keep.log"]);
  expect(await createWorkspace({ root: at("build") }).files.glob("**")).toEqual(["a"]);
});

test("a session keeps its list until it is refreshed", async () => {
  const { workspace, put } = setUp(empty("one.ts"));
  const session = await workspace.search.start();
  put(empty("only.ts"));
  expect(paths(await session.update("on"))).toEqual(["one.ts"]);
  await session.refresh();
  expect(paths(await session.update("on"))).toEqual(["one.ts", "only.ts"]);
  session.stop();
  await expect(session.update("on")).rejects.toMatchObject({ code: "search_stopped" });
});

test("finds exactly the paths that hold the query's letters in order", () => {
  const text = (...letters) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 6 });
  const path = fc.array(text(..."abB_1"), { minLength: 1, maxLength: 3 }).map((parts) => parts.join("/"));
  fc.assert(
    fc.property(fc.uniqueArray(path), text(..."ab_/1"), (ids, query) => {
      const expected = ids.filter((id) => new RegExp([...query].join(".*"), "i").test(id));
      expect(paths(new FileIndex(ids).search(query, 50)).sort()).toEqual(expected.sort());
    }),
    { numRuns: 500 },
  );
});
