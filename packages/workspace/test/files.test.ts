import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { runTools } from "@agentyard/core";
import { expect, test } from "vitest";
import { createWorkspace } from "../src/index.js";
import { git, setUp } from "./support.js";

test("writes, reads, lists and deletes", async () => {
  const { files } = setUp({ ".env": "", "b..c": "", ".git/HEAD": "" }).workspace;
  await files.write("a/deep/é.txt", "héllo");
  await files.write("z.bin", Uint8Array.of(0, 255));
  expect(await files.read("a/deep/é.txt")).toBe("héllo");
  expect([...(await files.readBytes("z.bin"))]).toEqual([0, 255]);
  expect(await files.list()).toEqual([".env", "a/deep/é.txt", "b..c", "z.bin"]);
  expect(await files.list("a")).toEqual(["a/deep/é.txt"]);
  await expect(files.read("a")).rejects.toMatchObject({ code: "not_a_file" });
  await expect(files.delete("a")).rejects.toMatchObject({ code: "file_error" });
  await files.delete("z.bin");
  for (const call of [files.read, files.delete, files.list])
    await expect(call("z.bin")).rejects.toMatchObject({ code: "file_not_found" });
});

test.each([
  "",
  " ",
  ".",
  "/etc/x",
  "C:\\x",
  "\\x",
  "~",
  "~/x",
  "..",
  "a/../b",
  "a\\..\\b",
  "a\0b",
  undefined,
])("refuses the id %j", async (id) => {
  const { files } = setUp().workspace;
  expect(() => files.resolve(id)).toThrow(/relative path/);
  await expect(files.write(id, "")).rejects.toMatchObject({ code: "invalid_path" });
});

test("follows a link only inside the root", async () => {
  const { workspace, outside, at } = setUp({ real: "1" });
  writeFileSync(join(outside, "private"), "hidden");
  for (const [name, target] of Object.entries({
    out: outside,
    file: "../private",
    dangling: "../new",
    inner: "real",
  }))
    symlinkSync(target, at(name));
  for (const id of ["out/private", "out/new/deep", "file", "dangling"]) {
    await expect(workspace.files.read(id)).rejects.toMatchObject({ code: "invalid_path" });
    await expect(workspace.files.write(id, "")).rejects.toMatchObject({ code: "invalid_path" });
  }
  expect(await workspace.files.grep("hidden")).toEqual([]);
  expect(readdirSync(outside).sort()).toEqual(["private", "root"]);
  await workspace.files.write("inner", "2");
  expect([lstatSync(at("inner")).isSymbolicLink(), readFileSync(at("real"), "utf8")]).toEqual([true, "2"]);
});

test("flat and read-only workspaces refuse what they must", async () => {
  const { files, checkpoints, tools } = setUp(
    { a: "1", "sub/b": "" },
    { nested: false, readOnly: true },
  ).workspace;
  expect(await files.list()).toEqual(["a"]);
  await expect(files.read("sub/b")).rejects.toThrow(/flat/);
  const changes = [
    files.write("a", ""),
    files.patch("a", "1", "2"),
    files.delete("a"),
    checkpoints.restore("any"),
  ];
  await Promise.all(changes.map((change) => expect(change).rejects.toMatchObject({ code: "read_only" })));
  expect(tools().map(({ name }) => name)).not.toContain("workspace_write");
});

test("a patch needs exactly one match, and its replacement is literal", async () => {
  const { files } = setUp({ a: "aaa b.c" }).workspace;
  await expect(files.patch("a", "aa", "")).rejects.toThrow(/2 matches/);
  await expect(files.patch("a", "b.d", "")).rejects.toThrow(/0 matches/);
  await expect(files.patch("a", "", "")).rejects.toMatchObject({ code: "invalid_options" });
  await Promise.all([files.patch("a", "b.c", "$& $1 $$"), files.patch("a", "aaa", "x")]);
  expect(await files.read("a")).toBe("x $& $1 $$");
});

const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  "utf8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  utf16le: (text) => Buffer.from(text, "utf16le"),
  "utf16be with a mark": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  latin1: (text) => Buffer.from(text, "latin1"),
};
test.each(Object.keys(ENCODINGS).flatMap((name) => ["\n", "\r\n", "\r"].map((end) => [name, end])))(
  "a patch keeps %s, %j and the mode",
  async (name, end) => {
    const encode = (text) => ENCODINGS[name](text.replaceAll("\n", end));
    const { workspace, at } = setUp({ a: encode("café\none\ntwo\nend") });
    chmodSync(at("a"), 0o751);
    await workspace.files.patch("a", "\none\ntwo\n", "\n1\n2\n3\n");
    expect(readFileSync(at("a"))).toEqual(encode("café\n1\n2\n3\nend"));
    expect(statSync(at("a")).mode & 0o777).toBe(0o751);
  },
);

test("a patch leaves mixed line ends alone, and guesses no code page", async () => {
  const { files } = setUp({ mixed: "a\r\nb\nc\r\n", legacy: ENCODINGS.latin1("café a") }).workspace;
  await files.patch("mixed", "b", "x\ny");
  expect(await files.read("mixed")).toBe("a\r\nx\ny\nc\r\n");
  await expect(files.patch("legacy", " a", " ü")).rejects.toMatchObject({ code: "invalid_encoding" });
});

test("searches text and names", async () => {
  const { files } = setUp({
    ".gitignore": "out",
    "out/a.ts": "a.b",
    "src/a.ts": "x\r\n a.b A.B\naxb",
    "wide.txt": ENCODINGS.utf16le("see a.b"),
    bin: "a.b\0\x01\x02\x03\x04",
  }).workspace;
  expect(await files.grep("a.b")).toEqual([
    { path: "src/a.ts", line: 2, column: 2, text: " a.b A.B" },
    { path: "wide.txt", line: 1, column: 5, text: "see a.b" },
  ]);
  expect(await files.grep(/A.B/g, { glob: "*.ts", ignoreCase: true })).toMatchObject([
    { line: 2 },
    { line: 3 },
  ]);
  expect(await files.grep("a.b", { includeIgnored: true, maxResults: 1 })).toMatchObject([
    { path: "out/a.ts" },
  ]);
  expect(await files.glob("**/*.ts")).toEqual(["src/a.ts"]);
});

test("a pattern that backtracks without end is stopped", async () => {
  const { files } = setUp({ a: `${"a".repeat(60)}!` }).workspace;
  await expect(files.grep(/^(a+)+$/)).rejects.toMatchObject({ code: "invalid_pattern" });
});

test("finds definitions, not uses", async () => {
  const { files } = setUp({
    "a.ts":
      "export class Loader {\n  async load(id: string): Promise<void> {\n    if (load(id)) {\nexport const loadAll = async () => {};\ninterface Loaded {",
    "b.py": "def load_one(x):\n    return load(x)",
    "c.go": "func (s *Store) LoadRow() {",
    "d.rs": "pub(crate) fn unload() {",
    "e.c": "static int *preload(void) {",
    "f.md": "class Loader",
  }).workspace;
  expect((await files.symbols("load")).map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    "function load",
    "class Loader",
    "function loadAll",
    "type Loaded",
    "function load_one",
    "function LoadRow",
    "function unload",
    "function preload",
  ]);
});

test("gives git's status by ids", async () => {
  const { workspace, put, at } = setUp({ top: "", "app/old name": "some text", "app/b": "1" });
  expect(await workspace.files.gitStatus()).toBeUndefined();
  for (const args of [
    ["init", "-b", "main"],
    ["add", "."],
    ["commit", "-m", "first"],
    ["mv", "app/old name", "app/new name"],
  ])
    await git(workspace, ...args);
  put({ top: "changed", "app/b": "22", "app/é\n.txt": "" });
  expect(await createWorkspace({ root: at("app") }).files.gitStatus()).toEqual({
    branch: "main",
    ahead: 0,
    behind: 0,
    files: [
      { path: "b", unstaged: "modified" },
      { path: "new name", staged: "renamed", from: "old name" },
      { path: "é\n.txt", unstaged: "untracked" },
    ],
  });
});

test("the operations work as tools", async () => {
  const tools = setUp({ long: "line\n".repeat(20_000) }).workspace.tools();
  const call = async (name, toolInput) =>
    (
      await runTools([{ toolUseId: "1", toolName: `workspace_${name}`, toolInput }], tools, {
        timeoutMs: Infinity,
      })
    )[0];
  await call("write", { path: "src/a.ts", content: "function one() {}" });
  await call("patch", { path: "src/a.ts", search: "one", replace: "two" });
  for (const [name, input, content] of [
    ["read", { path: "src/a.ts" }, "function two() {}"],
    ["read", { path: "long" }, "startLine 10001"],
    ["list", {}, "long\nsrc/a.ts"],
    ["glob", { pattern: "src/*" }, "src/a.ts"],
    ["find", { query: "ats" }, "src/a.ts"],
    ["grep", { query: "t.o", regex: true }, "src/a.ts:1: function two"],
    ["symbols", { query: "two" }, "src/a.ts:1: function two"],
    ["git_status", {}, "not in a git repository"],
    ["run", { command: "ls", cwd: "src" }, "a.ts\n[exit code 0]"],
    ["delete", { path: "src/a.ts" }, "Deleted"],
  ]) {
    expect(await call(name, input)).toMatchObject({
      isError: false,
      content: expect.stringContaining(content),
    });
  }
  expect((await call("read", { path: "../x" })).isError).toBe(true);
  expect(await call("run", { command: "$UNSET true" })).toMatchObject({
    isError: true,
    content: expect.stringContaining("approval"),
  });
});
