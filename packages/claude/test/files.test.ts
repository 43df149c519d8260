import { lstat, mkdir, mkdtemp, readFile, realpath, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { historyServices } from "../src/history.js";
import { userSettings } from "../src/settings.js";

let folder = "";
beforeEach(async () => {
  folder = await realpath(await mkdtemp(join(tmpdir(), "agentyard-claude-files-")));
});
afterEach(() => rm(folder, { recursive: true }));

test("a write keeps other settings and a link, removes on null, and loses nothing to another write", async () => {
  const real = join(folder, "dotfile.json");
  await writeFile(real, '\uFEFF{ "permissions": { "deny": ["WebFetch"] },\r\n "language": "Welsh" }');
  await symlink(real, join(folder, "settings.json"));
  await Promise.all([
    userSettings(folder).write({ "permissions.ask": ["Bash"], language: null, "absent.key": null }),
    userSettings(folder).write({ model: "haiku" }),
  ]);
  expect(JSON.parse(await readFile(real, "utf8"))).toEqual({
    permissions: { deny: ["WebFetch"], ask: ["Bash"] },
    model: "haiku",
  });
  expect((await lstat(join(folder, "settings.json"))).isSymbolicLink()).toBe(true);
});

test.each(["{ broken", "[]"])("the damaged settings %j are not overwritten", async (content) => {
  const file = join(folder, "settings.json");
  await writeFile(file, content);
  await expect(userSettings(folder).write({ model: "haiku" })).rejects.toMatchObject({
    code: "invalid_file",
  });
  expect(await readFile(file, "utf8")).toBe(content);
});

test("history follows the live branch, with its parallel calls and without the CLI's notes", async () => {
  const entry = (type, uuid, parentUuid, content, id) => ({
    type,
    uuid,
    parentUuid,
    message: { id, content },
  });
  const call = (id) => [{ type: "tool_use", id, name: "Read", input: {} }];
  const answer = (id) => [{ type: "tool_result", tool_use_id: id, content: `of ${id}` }];
  const lines = [
    entry("user", "0", null, "<command-name>/model</command-name>"),
    entry("user", "1", "0", "First"),
    entry("assistant", "2", "1", call("a"), "m1"),
    entry("assistant", "3", "2", call("b"), "m1"),
    entry("user", "4", "3", answer("b")),
    entry("user", "5", "2", answer("a")),
    entry("user", "6", "5", "Taken back"),
    entry("assistant", "7", "6", call("c"), "m2"),
    entry("user", "8", "7", answer("c")),
    entry("assistant", "9", "5", [{ type: "text", text: "Done" }], "m3"),
    { type: "custom-title", customTitle: "Named" },
  ];
  const project = join(folder, "projects", folder.replace(/[^a-zA-Z0-9]/g, "-"));
  await mkdir(project, { recursive: true });
  await writeFile(
    join(project, "one.jsonl"),
    `${lines.map((line) => JSON.stringify(line)).join("\n")}\n{"cut`,
  );
  await writeFile(join(project, "empty.jsonl"), "");
  const history = historyServices(folder);
  expect(await history.list(folder)).toMatchObject([{ id: "one", title: "Named" }]);
  const messages = await history.read("one", folder);
  expect(messages.map((message) => message.content ?? message.toolUseId)).toEqual([
    "First",
    "a",
    "b",
    "of b",
    "of a",
    "Done",
  ]);
  await expect(history.read("../one", folder)).rejects.toMatchObject({ code: "session_not_found" });
});
