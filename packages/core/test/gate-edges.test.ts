import { getEventListeners } from "node:events";
import { runTools, tool } from "@agentyard/core";
import { expect, test, vi } from "vitest";
import { folder, open } from "./support.js";

const DENY = { decision: "deny", reason: "No." };
const shell = (command) => ({
  toolUseId: "1",
  toolName: "Bash",
  kind: "shell",
  command,
  toolInput: { command },
});
const edit = (toolInput, paths) => ({ toolUseId: "1", toolName: "Write", kind: "edit", toolInput, paths });
const NO_ENV = {
  default: "allow",
  rules: [{ action: "approval", effect: "deny", when: { paths: { pathPrefix: ".env" } } }],
};

test.each(["Ba.*", ".*", ""])("the matcher %j matches as it does in a CLI's settings", async (matcher) => {
  const hooks = { preToolUse: { matcher, handler: () => DENY } };
  const { session } = await open({ permissionMode: "bypassPermissions", hooks });
  expect(await session.checkCall(shell("ls"))).toEqual(DENY);
});

test.each([{ behavior: "deny" }, { hookSpecificOutput: { permissionDecision: "deny" } }, { allow: false }])(
  "a hook that answers %j denies",
  async (answer) => {
    const { session } = await open({
      permissionMode: "bypassPermissions",
      hooks: { preToolUse: () => answer },
    });
    expect(await session.checkCall(shell("ls"))).toMatchObject({
      reason: expect.stringContaining("return { decision"),
    });
  },
);

test("a prompt hook's undefined prompt changes nothing", async () => {
  const { fake, session } = await open({ hooks: { userPromptSubmit: () => ({ prompt: undefined }) } });
  await session.query("hello");
  expect(fake.turns[0].prompt).toBe("hello");
});

test("a hook can refuse the person's edit", async () => {
  const { session } = await open({
    hooks: { preToolUse: ({ command }) => (command === "deploy" ? DENY : undefined) },
    onPermission: () => ({ decision: "allow", toolInput: { command: "deploy" } }),
  });
  expect(await session.checkCall(shell("ls"))).toEqual(DENY);
});

test("a child's handler cannot edit a call past its parent's mode", async () => {
  const { client, session: parent } = await open({ cwd: folder(), permissionMode: "acceptEdits" });
  let path = "b.txt";
  const onPermission = () => ({ decision: "allow", toolInput: { path } });
  const child = await client.startSession({ parent, permissionMode: "default", onPermission });
  const call = edit({ path: "a.txt" }, ["a.txt"]);
  expect((await child.checkCall(call)).decision).toBe("allow");
  path = "../outside.txt";
  expect((await child.checkCall(call)).decision).toBe("deny");
});

test.each([
  [{ path: "./a.txt" }, { path: "./.env" }],
  [
    { title: "a.txt", path: "src/a.txt" },
    { title: "a.txt", path: ".env" },
  ],
  [{ files: [{ path: "a.txt" }] }, { files: [{ path: ".env" }] }],
])("the policy sees where an edit of %j leads, before anyone is asked", async (before, toolInput) => {
  const cwd = folder();
  const onPermission = vi.fn(() => ({ decision: "allow" }));
  const hooks = { preToolUse: () => ({ decision: "ask", toolInput }) };
  const { session } = await open({ cwd, policy: NO_ENV, hooks, onPermission });
  expect((await session.checkCall(edit(before, [`${cwd}/src/a.txt`]))).decision).toBe("deny");
  expect(onPermission).not.toHaveBeenCalled();
});

test("allowing an edit with unknown paths for the session allows no other", async () => {
  const onPermission = vi.fn(() => ({ decision: "allow", forSession: true }));
  const { session } = await open({ onPermission });
  for (const patch of ["one", "one", "two"]) await session.checkCall(edit({ patch }, []));
  expect(onPermission).toHaveBeenCalledTimes(2);
});

test("a model that the policy denies is neither set nor fallen back on", async () => {
  const policy = {
    default: "allow",
    rules: [{ action: "backend", effect: "deny", when: { model: { equals: "dear" } } }],
  };
  const { fake, session } = await open({ policy, routing: { fallbackModels: { fake: ["dear", "cheap"] } } });
  await expect(session.setModel("dear")).rejects.toMatchObject({ code: "denied" });
  fake.reply({ error: { category: "server_error" } });
  await session.query("go");
  expect(fake.turns.map(({ request }) => request.model)).toEqual([undefined, "cheap"]);
});

test("many waits on one signal take one listener, and all hear of the abort", async () => {
  const abort = new AbortController();
  const wait = tool({ name: "wait", description: "", handler: () => new Promise(() => {}) });
  const calls = Array.from({ length: 20 }, (_, id) => ({
    toolUseId: `${id}`,
    toolName: "wait",
    toolInput: {},
  }));
  const results = runTools(calls, [wait], { signal: abort.signal, timeoutMs: Infinity });
  expect(getEventListeners(abort.signal, "abort")).toHaveLength(1);
  abort.abort();
  expect((await results).filter(({ content }) => content.includes("cancelled"))).toHaveLength(20);
  expect(getEventListeners(abort.signal, "abort")).toHaveLength(0);
});
