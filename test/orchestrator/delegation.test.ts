import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createDelegation } from "@agentyard/orchestrator";
import { expect, onTestFinished, test } from "vitest";
import { held, setUp, until } from "./world.js";

const onB = { prompt: "Look.", backend: "b" };

async function start(parentOptions = {}, limits = {}) {
  const world = await setUp();
  const delegation = createDelegation({ ...world.both, limits });
  const parent = await world.client.startSession({ backend: "a", ...parentOptions });
  return { ...world, delegation, parent };
}

function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), "agentyard-delegation-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("a task runs in a child session, and is recorded with its lineage, result and usage", async () => {
  const { delegation, parent, store, client, b } = await start();
  b.reply(
    { text: '{"n":2}', usage: { inputTokens: 3, outputTokens: 4 } },
    { error: { category: "unknown" } },
  );
  const task = await delegation.delegate(parent, { ...onB, outputSchema: { type: "object" } });
  expect(task).toMatchObject({
    status: "completed",
    depth: 1,
    parentSessionId: parent.id,
    usage: { outputTokens: 4 },
  });
  expect(task.result).toMatchObject({ backend: "b", output: { n: 2 } });
  expect((await store.sessions.get(task.result.sessionId)).parentId).toBe(parent.id);
  expect(client.session(task.result.sessionId)).toBeUndefined();
  await delegation.spawn(parent, onB);
  expect((await delegation.collect(parent)).map(({ status }) => status)).toEqual(["completed", "failed"]);
  expect(await delegation.cancel(task)).toEqual(task);
});

test("a child cannot widen its parent's permissions, and its approvals reach the parent", async () => {
  const asked = [];
  const onPermission = ({ command }) => ({
    decision: asked.push(command) === 1 ? "allow" : "deny",
    reason: "No.",
  });
  const { delegation, parent, b } = await start({ onPermission });
  b.reply(b.tools.shell("ls"), b.tools.shell("touch x"));
  const own = { permissionMode: "bypassPermissions", onPermission: () => ({ decision: "allow" }) } as const;
  await delegation.delegate(parent, { ...onB, ...own });
  expect(asked).toEqual(["ls", "touch x"]);
  expect(b.turns[0].toolResults.map(({ isError }) => isError)).toEqual([false, true]);
});

test("bad tasks and denied ones are refused, and leave nothing behind", async () => {
  const rules = [{ action: "orchestration", effect: "deny", when: { childBackend: { equals: "b" } } }];
  const { delegation, parent } = await start({ policy: { default: "allow", rules } }, { maxChildren: 1 });
  for (const [task, code] of [
    [onB, "denied"],
    [{ prompt: "" }, "invalid_options"],
    [{ prompt: "x", modle: "m" }, "invalid_options"],
    [{ prompt: "x", backend: "c" }, "unknown_backend"],
  ])
    await expect(delegation.spawn(parent, task)).rejects.toMatchObject({ code });
  await expect(delegation.await("nothing")).rejects.toMatchObject({ code: "task_not_found" });
  expect(await delegation.listChildren(parent)).toEqual([]);
});

test("concurrency queues, fan-out refuses, and a waiting task can be cancelled", async () => {
  const { delegation, parent, b } = await start({}, { maxConcurrent: 2, maxChildren: 4 });
  const turn = held();
  b.respond(turn.reply);
  const spawned = await Promise.allSettled([1, 2, 3, 4, 5].map(() => delegation.spawn(parent, onB)));
  expect(spawned[4].reason.code).toBe("fan_out_limit");
  await until(() => expect(b.turns).toHaveLength(2));
  await expect(delegation.await(spawned[2].value, { timeoutMs: 50 })).rejects.toMatchObject({
    code: "wait_timeout",
  });
  expect(await delegation.cancel(spawned[3].value)).toMatchObject({ status: "cancelled" });
  expect(b.turns).toHaveLength(2);
  turn.open();
  await delegation.collect(parent);
  expect(b.turns).toHaveLength(3);
});

test("spent tokens stop running tasks and refuse new ones", async () => {
  const { delegation, parent, a, b } = await start({}, { maxTokens: 100 });
  a.reply({ stall: true });
  b.reply({ text: "Costly.", usage: { inputTokens: 60, outputTokens: 40 } });
  const slow = await delegation.spawn(parent, { ...onB, backend: "a" });
  await delegation.delegate(parent, onB);
  expect(await delegation.await(slow)).toMatchObject({ status: "cancelled", error: { code: "token_limit" } });
  await expect(delegation.spawn(parent, onB)).rejects.toMatchObject({ code: "token_limit" });
});

async function nested(limits, last) {
  const { both, client, b, store } = await setUp();
  const delegation = createDelegation({ ...both, limits });
  const middleware = [];
  middleware.push(delegation.middleware({ backends: ["b"], task: { middleware } }));
  b.respond(({ prompt, step, toolResults }) => {
    if (step > 0) return toolResults[0].content;
    return prompt === "3" ? last : { name: "delegate", input: { task: String(Number(prompt) + 1) } };
  });
  const parent = await client.startSession({ backend: "a", permissionMode: "bypassPermissions" });
  return {
    delegation,
    b,
    store,
    top: await delegation.spawn(parent, { prompt: "1", backend: "b", middleware }),
  };
}

test("agents nest through the tool with one slot, down to the depth limit", async () => {
  const { delegation, top } = await nested({ maxConcurrent: 1, maxDepth: 2 }, "Too deep.");
  expect((await delegation.await(top)).result.content).toContain("limits.maxDepth");
  expect(await delegation.listChildren(top)).toMatchObject([{ depth: 2, parentTaskId: top.id }]);
});

test("cancelling stops descendants first", async () => {
  const { delegation, top, b, store } = await nested({}, { stall: true });
  await b.waitForTurn(({ prompt }) => prompt === "3");
  const stopped = [];
  for (const turn of b.turns) turn.signal.addEventListener("abort", () => stopped.push(turn.prompt));
  expect(await delegation.cancel(top, "Enough.")).toMatchObject({
    status: "cancelled",
    error: { message: "Enough." },
  });
  expect(stopped).toEqual(["3", "2", "1"]);
  expect((await store.runs.list()).map(({ status }) => status)).toEqual([
    "cancelled",
    "cancelled",
    "cancelled",
  ]);
});

test.each([
  ["its parent closes", ({ parent }) => parent.close()],
  ["its parent's CLI crashes", ({ a }) => a.hosts[0].crash()],
  [
    "its parent's CLI crashes in a turn",
    ({ a, parent }) => [a.reply({ crash: true }), parent.startTurn("Go.")],
  ],
  ["another process cancels it", ({ both }, task) => createDelegation(both).cancel(task.id)],
])("a task stops when %s", async (_name, end) => {
  const world = await start({}, { maxConcurrent: 1 });
  const { delegation, parent, b } = world;
  b.reply({ stall: true });
  const task = await delegation.spawn(parent, onB);
  const turn = await b.waitForTurn();
  await end(world, task);
  expect((await delegation.await(task)).status).toBe("cancelled");
  expect(turn.signal.aborted).toBe(true);
});

test("a task whose process died ends as failed", async () => {
  const { delegation, store } = await start();
  const { id } = await store.runs.start({ kind: "delegation", leaseMs: 1 });
  await until(async () => expect((await delegation.status(id)).error?.code).toBe("lease_expired"));
});

test("a worktree is edited unasked under acceptEdits, and kept only if it changed", async () => {
  const root = tempFolder();
  const cwd = join(root, "app");
  const git = (...args) =>
    execFileSync("git", args, { cwd: root, env: { PATH: process.env.PATH } }).toString();
  mkdirSync(cwd);
  writeFileSync(join(cwd, "f"), "old");
  git("init", "-q");
  git("add", ".");
  git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Start");
  const { delegation, parent, b } = await start({ cwd, permissionMode: "acceptEdits" });
  b.reply(({ config }) => {
    const path = join(config.cwd, "f");
    return b.tools.writeFile(path, "new", () => writeFileSync(path, "new") ?? "Written.");
  });
  const { worktree } = await delegation.delegate(parent, { ...onB, worktree: true });
  expect([join(worktree.path, "app"), cwd].map((folder) => readFileSync(join(folder, "f"), "utf8"))).toEqual([
    "new",
    "old",
  ]);
  const idle = await Promise.all(
    [1, 2, 3].map(() => delegation.delegate(parent, { ...onB, worktree: true })),
  );
  expect(idle.map((task) => [task.status, task.worktree])).toEqual(Array(3).fill(["completed", undefined]));
  expect(git("status", "--porcelain")).toBe("");
  expect(git("branch", "--list", "agentyard/*", "--format=%(refname:short)").trim()).toBe(worktree.branch);
  const outside = await delegation.delegate(parent, { ...onB, worktree: true, cwd: tempFolder() });
  expect(outside.error.code).toBe("worktree_failed");
});
