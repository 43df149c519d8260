import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdir } from "node:fs/promises";
import { createInterface } from "node:readline";
import { claude } from "@agentyard/claude";
import { createClient } from "@agentyard/core";
import { createDelegation, createRoutines, startWorker } from "@agentyard/orchestrator";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { setUpCli } from "../support/clis.js";
import { type Postgres, startPostgres } from "../support/postgres.js";
import { setUp, until } from "./world.js";

let postgres: Postgres;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.close());

/** Runs `body` in a process with a store, and a client on a fake backend that records no sessions. */
function startProcess(url, backend, body) {
  const script = `
    import { createClient } from "@agentyard/core";
    import { createDelegation, startWorker } from "@agentyard/orchestrator";
    import { openStore } from "@agentyard/store";
    import { fakeBackend } from "@agentyard/testing";
    const store = await openStore({ url: process.env.URL });
    const fake = fakeBackend({ id: "${backend}" });
    const client = createClient({ backends: [fake] });
    ${body}`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script], {
    cwd: new URL("..", import.meta.url),
    env: { URL: url },
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const lines = [];
  createInterface(child.stdout).on("line", (line) => lines.push(line));
  return { child, lines, exited: once(child, "exit") };
}

/** An app with backend `a`, and a worker with a store and client of its own that offers `b`. */
async function appAndWorker() {
  const url = await postgres.createDatabase();
  const app = await setUp({ url, ids: ["a"] });
  const far = await setUp({ url, ids: ["b"] });
  const errors = [];
  const worker = await startWorker({ ...far.both, pollMs: 20, onError: (error) => errors.push(error) });
  onTestFinished(async () => {
    await worker.stop({ graceMs: 0 });
    expect(errors).toEqual([]);
  });
  return { ...app, url, far, worker, b: far.a, delegation: createDelegation(app.both) };
}

test("200 jobs on three workers, one killed midway, each end with one recorded result", async () => {
  const url = await postgres.createDatabase();
  const { both, client, store } = await setUp({ url, ids: ["a"] });
  const routines = createRoutines(both);
  const delegation = createDelegation({
    ...both,
    where: "worker",
    leaseMs: 300_000,
    limits: { maxConcurrent: 100, maxChildren: 100 },
  });
  const parent = await client.startSession();
  const prompts = Array.from({ length: 200 }, (_, n) => `job ${n}`);
  const schedule = { type: "once", at: 0 } as const;
  await Promise.all(
    prompts.map((prompt, n) =>
      n % 2
        ? delegation.spawn(parent, { prompt })
        : routines.create({ schedule, target: { type: "query", prompt } }),
    ),
  );
  // Each holds its slots after some turns. So the victim dies in eight jobs, before the others can finish the rest.
  const worker = (turns, leaseMs) =>
    startProcess(
      url,
      "a",
      `let turns = 0;
      const released = new Promise((resolve) => process.stdin.on("end", resolve).resume());
      fake.respond(async ({ prompt }) => {
        console.log(prompt);
        if (++turns > ${turns}) await released;
        return prompt;
      });
      const worker = await startWorker({ client, store, leaseMs: ${leaseMs} });
      process.once("SIGTERM", () => worker.stop());`,
    );
  const [victim, ...others] = [worker(15, 3000), worker(25, 60_000), worker(25, 60_000)];
  await until(() => expect(victim.lines.length).toBeGreaterThanOrEqual(23));
  victim.child.kill("SIGKILL");
  for (const { child } of others) child.stdin.end();

  await delegation.collect(parent);
  await until(async () => expect(await routines.list({ state: "completed" })).toHaveLength(100), 500);
  const runs = await store.runs.list({ kind: ["routine", "delegation"] });
  expect(runs.map(({ status, result }) => `${status} ${result?.content}`).sort()).toEqual(
    prompts.map((prompt) => `completed ${prompt}`).sort(),
  );
  expect(others.flatMap(({ lines }) => lines)).toEqual(expect.arrayContaining(victim.lines.slice(15)));
  // A stopped worker leaves nothing that keeps its process alive.
  for (const { child } of others) child.kill("SIGTERM");
  for (const { exited } of others) expect(await exited).toEqual([0, null]);
}, 300_000);

test("a task on a worker is held to its parent's policy, hooks and mode, and asks the parent's handlers", async () => {
  const { client, delegation, b } = await appAndWorker();
  const when = { backend: { equals: "b" }, command: { prefix: "curl" } };
  const parent = await client.startSession({
    policy: { default: "allow", rules: [{ action: "command", effect: "deny", when, reason: "By policy." }] },
    hooks: {
      preToolUse: ({ kind }) => (kind === "read" ? { decision: "deny", reason: "By hook." } : undefined),
    },
    onPermission: ({ command }) =>
      command === "ls"
        ? { decision: "allow", toolInput: { command: "ls -l" } }
        : { decision: "deny", reason: "By hand." },
    onQuestion: () => ({ answers: ["Blue"] }),
  });
  const toolCalls = [
    b.tools.shell("curl"),
    b.tools.readFile("f"),
    b.tools.shell("touch f"),
    b.tools.shell("ls", ({ command }) => command),
  ];
  b.reply({ toolCalls, questions: [{ question: "Colour?", options: [] }] }, "Done far away.");
  const task = await delegation.delegate(parent, {
    prompt: "Go.",
    backend: "b",
    permissionMode: "bypassPermissions",
  });
  expect(task).toMatchObject({ status: "completed", result: { content: "Done far away.", backend: "b" } });
  expect(b.turns[0].toolResults.map(({ content }) => content)).toEqual(
    ["By policy.", "By hook.", "By hand.", "ls -l", "Blue"].map((text) => expect.stringContaining(text)),
  );
});

test("work goes where its backend is, and what cannot travel stays or is refused", async () => {
  const { client, both, delegation, a, b } = await appAndWorker();
  const parent = await client.startSession();
  const ranOn = async (task) =>
    (await delegation.delegate(parent, { prompt: "Go.", ...task })).result.backend;
  expect(await ranOn({ backend: "a" })).toBe("a");
  expect(await ranOn({ routing: { preferred: ["a", "b"] }, model: "only-for-a" })).toBe("b");
  expect(b.turns[0].config.model).toBeUndefined();
  expect(await ranOn({ env: { KEY: "secret" } })).toBe("a");
  await expect(ranOn({ backend: "b", hooks: {} })).rejects.toMatchObject({ code: "unsupported" });
  const rules = [{ action: "backend", effect: "deny", when: { backend: { equals: "b" } } }] as const;
  const strict = await client.startSession({ policy: { default: "allow", rules } });
  await expect(delegation.spawn(strict, { prompt: "Go.", backend: "b" })).rejects.toMatchObject({
    code: "denied",
  });
  expect((await delegation.delegate(strict, { prompt: "Go." })).result.backend).toBe("a");

  a.reset();
  const routines = createRoutines(both);
  const target = { type: "query", prompt: "Go.", session: { backend: "b" } } as const;
  const { id } = await routines.create({ schedule: { type: "once", at: 0 }, target });
  expect(await routines.runDue()).toEqual([]);
  await until(async () => expect((await routines.get(id)).lastResult?.backend).toBe("b"));
});

test("a worker's child stops when its parent closes, or its parent's process is killed", async () => {
  const { url, client, delegation, b } = await appAndWorker();
  b.respond(() => ({ stall: true }));
  const parent = await client.startSession();
  const task = await delegation.spawn(parent, { prompt: "First.", backend: "b" });
  const first = await b.waitForTurn();
  await parent.close();
  expect((await delegation.await(task)).status).toBe("cancelled");
  await until(() => expect(first.signal.aborted).toBe(true));

  const app = startProcess(
    url,
    "a",
    `const delegation = createDelegation({ client, store, leaseMs: 2000 });
    console.log((await delegation.spawn(await client.startSession(), { prompt: "Second.", backend: "b" })).id);`,
  );
  const second = await b.waitForTurn(({ prompt }) => prompt === "Second.");
  await until(() => expect(app.lines).toHaveLength(1));
  app.child.kill("SIGKILL");
  const orphan = await createDelegation({ ...(await setUp({ url })).both, leaseMs: 300 }).await(app.lines[0]);
  expect(orphan).toMatchObject({ status: "failed", error: { code: "lease_expired" } });
  await until(() => expect(second.signal.aborted).toBe(true));
});

test("a stopping worker hands its task to the next", async () => {
  const { client, delegation, worker, far, b } = await appAndWorker();
  b.reply({ stall: true }, "At last.");
  const task = await delegation.spawn(await client.startSession(), { prompt: "Go.", backend: "b" });
  await b.waitForTurn();
  await worker.stop({ graceMs: 0 });
  await using _next = await startWorker({ ...far.both, pollMs: 20 });
  expect((await delegation.await(task)).result.content).toBe("At last.");
});

test("a routine that fills a worker's only slot can still delegate to that worker", async () => {
  const { both, a, b } = await setUp({ url: await postgres.createDatabase() });
  a.reply(
    { name: "delegate", input: { task: "Look.", backend: "b" } },
    ({ toolResults }) => toolResults[0].content,
  );
  b.reply("A heron.");
  const middleware = [createDelegation({ ...both, where: "worker" }).middleware()];
  await using _worker = await startWorker({
    ...both,
    concurrency: 1,
    pollMs: 20,
    sessionOptions: () => ({ middleware }),
  });
  const routines = createRoutines(both);
  const session = { backend: "a", permissionMode: "bypassPermissions" } as const;
  const { id } = await routines.create({
    schedule: { type: "once", at: 0 },
    target: { type: "query", prompt: "Go.", session },
  });
  await until(async () => expect((await routines.get(id)).lastResult?.content).toBe("A heron."));
});

test("a real CLI on a worker runs only what its parent allows", async () => {
  await using setup = await setUpCli("claude");
  const { model, home } = setup;
  const { both, client, store } = await setUp({ url: await postgres.createDatabase(), ids: ["a"] });
  await using far = createClient({ backends: [claude(setup.options)], store });
  await using _worker = await startWorker({ client: far, store, pollMs: 50 });
  const parent = await client.startSession({
    cwd: home.cwd,
    permissionMode: "acceptEdits",
    onPermission: () => ({ decision: "deny", reason: "No commands." }),
  });
  model.reply(
    home.tools.shell("echo hi > refused"),
    home.tools.writeFile(`${home.cwd}/allowed`, "hi"),
    "Done.",
  );
  const task = await createDelegation(both).delegate(parent, { prompt: "Go.", backend: "claude" });
  expect(task.result.content).toBe("Done.");
  expect(model.requests[1].newToolResults[0].content).toContain("No commands.");
  expect((await readdir(home.cwd)).filter((name) => !name.startsWith("."))).toEqual(["allowed"]);
});

test("a worker goes on after its connections were cut", async () => {
  const url = await postgres.createDatabase();
  const { both } = await setUp({ url });
  await using _worker = await startWorker({ ...both, pollMs: 20, onError: () => {} });
  const others = "pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()";
  await postgres.query(`select pg_terminate_backend(pid) from ${others}`, url);
  const routines = createRoutines((await setUp({ url })).both);
  const { id } = await routines.create({
    schedule: { type: "once", at: 0 },
    target: { type: "query", prompt: "Go." },
  });
  await until(async () => expect((await routines.get(id)).state).toBe("completed"));
});
