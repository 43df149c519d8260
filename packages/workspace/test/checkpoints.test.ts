import { spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { createWorkspace } from "../src/index.js";
import { git, setUp } from "./support.js";

// Permissions do not stop root, so a file of this name plays the unreadable one.
vi.mock("node:fs/promises", async (original) => {
  const fs = await original();
  const refuse = (path) => Promise.reject(Object.assign(new Error(`EACCES: ${path}`), { code: "EACCES" }));
  return {
    ...fs,
    readFile: (path, ...rest) => (path.endsWith("unreadable") ? refuse(path) : fs.readFile(path, ...rest)),
  };
});

function stateOf(path) {
  const stats = lstatSync(path);
  if (stats.isSymbolicLink()) return readlinkSync(path);
  if (stats.isFile()) return [stats.mode, readFileSync(path, "base64")];
  return [
    stats.mode,
    readdirSync(path)
      .sort()
      .map((name) => [name, stateOf(join(path, name))]),
  ];
}
const archiveOf = (outside) => join(outside, "saved", readdirSync(join(outside, "saved"))[0]);

test("restores every kind of change, and the restore can be undone", async () => {
  const { workspace, root, outside, at, put } = setUp({
    text: "a\r\n",
    binary: Buffer.alloc(2 ** 20 + 1, 255),
    "gone/deep/a": "a",
    script: "",
    file: "f",
    "folder/a": "a",
    "linked/a": "a",
    "locked/a": "a",
  });
  mkdirSync(at("empty"));
  symlinkSync("text", at("link"));
  const before = stateOf(root);
  const { id } = await workspace.checkpoints.create();

  for (const name of ["gone", "file", "folder", "empty", "link", "linked"])
    rmSync(at(name), { recursive: true });
  put({ text: "b\n", binary: Buffer.of(0, 1), "new/deep/a": "", "file/a": "", folder: "", "locked/a": "b" });
  chmodSync(at("script"), 0o750);
  chmodSync(at("locked"), 0o555);
  symlinkSync("script", at("link"));
  symlinkSync(outside, at("linked"));
  const after = stateOf(root);

  const undo = await workspace.checkpoints.restore(id);
  expect(stateOf(root)).toEqual(before);
  expect(existsSync(join(outside, "a"))).toBe(false);
  await workspace.checkpoints.restore(undo.id);
  expect(stateOf(root)).toEqual(after);
  chmodSync(at("locked"), 0o755);
});

test("diffs against now or a later checkpoint", async () => {
  const {
    workspace: { checkpoints },
    at,
    put,
  } = setUp({ a: "1\n2\n", b: "b\n", same: "" });
  const first = await checkpoints.create({ label: "first" });
  put({ a: "1\n3\n", "new/c": Buffer.of(0, 255, 1) });
  rmSync(at("b"));
  const expected = [
    { path: "a", status: "modified", patch: "--- a/a\n+++ b/a\n@@ -1,2 +1,2 @@\n 1\n-2\n+3\n" },
    { path: "b", status: "deleted", patch: expect.stringContaining("-b") },
    { path: "new/c", status: "added" },
  ];
  expect(await checkpoints.diff(first.id)).toEqual(expected);
  const second = await checkpoints.create();
  put({ a: "later" });
  expect(await checkpoints.diff(first.id, second.id)).toEqual(expected);
  expect(await checkpoints.list()).toEqual([second, first]);
});

test("leaves the repository and ignored files alone", async () => {
  const { workspace, at, put } = setUp({
    ".gitignore": "*.log\n",
    a: "1",
    "old.log": "1",
    "inner/.git/HEAD": "1",
    "inner/a": "1",
  });
  for (const args of [["init"], ["add", "a"], ["commit", "-m", "first"]]) await git(workspace, ...args);
  const { id } = await workspace.checkpoints.create();
  put({ a: "2", "old.log": "2", "new/b.log": "2", "new/b": "2", "inner/.git/HEAD": "2", "inner/a": "2" });
  await git(workspace, "add", "a");
  const repository = stateOf(at(".git"));
  await workspace.checkpoints.restore(id);
  expect(stateOf(at(".git"))).toEqual(repository);
  expect(
    ["a", "inner/a", "old.log", "new/b.log", "inner/.git/HEAD"]
      .map((name) => readFileSync(at(name), "utf8"))
      .join(""),
  ).toBe("11222");
  expect(existsSync(at("new/b"))).toBe(false);
});

test("a changed .gitignore loses nothing", async () => {
  const { workspace, at, put } = setUp({
    ".gitignore": ".env\ndata/\n",
    ".env": "secret",
    "data/a": "",
    notes: "old",
  });
  const { id } = await workspace.checkpoints.create();
  put({ ".gitignore": "notes\n", notes: "new" });
  const undo = await workspace.checkpoints.restore(id);
  expect([
    await workspace.files.read(".env"),
    await workspace.files.read("notes"),
    existsSync(at("data/a")),
  ]).toEqual(["secret", "old", true]);
  await workspace.checkpoints.restore(undo.id);
  expect(await workspace.files.read("notes")).toBe("new");
});

test.each([
  ["an unreadable file", "checkpoint_failed", ({ put }) => put({ unreadable: "x" })],
  [
    "a damaged copy",
    "checkpoint_failed",
    ({ outside }) => {
      const contents = join(archiveOf(outside), "contents");
      for (const name of readdirSync(contents)) writeFileSync(join(contents, name), "junk");
    },
  ],
  [
    "an ignored file in the way",
    "checkpoint_conflict",
    ({ at, put }) => {
      rmSync(at("b"));
      put({ "b/keep.log": "x" });
    },
  ],
])("%s stops a restore before it changes anything", async (_name, code, spoil) => {
  const setup = setUp({ ".gitignore": "*.log", a: "1", b: "1" });
  const { id } = await setup.workspace.checkpoints.create();
  setup.put({ a: "2" });
  spoil(setup);
  const before = stateOf(setup.root);
  await expect(setup.workspace.checkpoints.restore(id)).rejects.toMatchObject({ code });
  expect(stateOf(setup.root)).toEqual(before);
});

test("an unreadable file or too much data fails a checkpoint", async () => {
  await expect(setUp({ unreadable: "" }).workspace.checkpoints.create()).rejects.toThrow(
    /EACCES.*unreadable/,
  );
  await expect(
    setUp({ a: "123" }, { checkpoints: { maxBytes: 2 } }).workspace.checkpoints.create(),
  ).rejects.toMatchObject({ code: "overflow" });
});

test("sees a change that keeps a file's size and time", async () => {
  const { workspace, at, put } = setUp({ a: "1" });
  utimesSync(at("a"), 1000, 1000);
  const { id } = await workspace.checkpoints.create();
  put({ a: "2" });
  utimesSync(at("a"), 1000, 1000);
  expect(await workspace.checkpoints.diff(id)).toMatchObject([{ path: "a" }]);
});

test("restores a file that a later checkpoint did not read again", async () => {
  vi.setSystemTime(Date.now() + 60_000);
  onTestFinished(() => void vi.useRealTimers());
  const {
    workspace: { checkpoints, files },
    put,
  } = setUp({ a: "1" });
  const [first, second] = [await checkpoints.create(), await checkpoints.create()];
  await checkpoints.delete(first.id);
  put({ a: "22" });
  await checkpoints.restore(second.id);
  expect(await files.read("a")).toBe("1");
});

test("drops old and deleted checkpoints with their contents", async () => {
  const {
    workspace: { checkpoints },
    outside,
    put,
  } = setUp({}, { checkpoints: { keep: 2 } });
  for (const a of "1234") {
    put({ a });
    await checkpoints.create({ label: a });
  }
  const kept = await checkpoints.list();
  expect(kept.map(({ label }) => label)).toEqual(["4", "3"]);
  await checkpoints.delete(kept[0].id);
  expect(readdirSync(join(archiveOf(outside), "contents"))).toHaveLength(1);
  for (const id of [kept[0].id, "../x", undefined])
    await expect(checkpoints.restore(id)).rejects.toMatchObject({ code: "checkpoint_not_found" });
});

test("workspaces on one root share checkpoints, past a dead app's lock", async () => {
  const { workspace, root, outside } = setUp({ a: "1" });
  await workspace.checkpoints.create();
  writeFileSync(join(archiveOf(outside), "lock"), `${spawnSync("true").pid} 1`);
  const others = [1, 2, 3].map(() =>
    createWorkspace({ root, checkpoints: { folder: join(outside, "saved") } }),
  );
  await Promise.all(others.map(({ checkpoints }) => checkpoints.create()));
  expect(await workspace.checkpoints.list()).toHaveLength(4);
});

test("a folder of checkpoints inside the root is no part of them", async () => {
  const { root, at } = setUp({ a: "1" });
  const { checkpoints } = createWorkspace({ root, checkpoints: { folder: at(".saved") } });
  const { id } = await checkpoints.create();
  await checkpoints.create();
  expect(await checkpoints.diff(id)).toEqual([]);
});
