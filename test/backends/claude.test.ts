// What only Claude Code does. The conformance suite covers what every backend shares.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { claude } from "@agentyard/claude";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { type CliSetup, setUpCli } from "../support/clis.js";
import { place } from "../support/conformance.js";

let setup: CliSetup;
const hosts = [];
const PATIENT = { timeout: 60_000, interval: 10 };

beforeEach(async () => {
  setup = await setUpCli("claude");
});
afterEach(async () => {
  vi.unstubAllEnvs();
  await Promise.all(hosts.splice(0).map((host) => host.close()));
  await setup.close();
});

async function start(overrides = {}, options = {}) {
  const config = {
    origin: { type: "new" },
    cwd: setup.home.cwd,
    tools: [],
    mcpServers: {},
    native: {},
    env: {},
    ...overrides,
  };
  const context = { config, signal: new AbortController().signal, maxFrameBytes: 2 ** 26 };
  const host = await claude({ ...setup.options, ...options }).startHost(context);
  hosts.push(host);
  return { host, config };
}

/** A conversation whose engine allows everything until the test says otherwise. */
async function open(overrides = {}, options = {}) {
  const { host, config } = await start(overrides, options);
  const outside = [];
  const engine = {
    gate: vi.fn(async () => ({ decision: "allow" })),
    beforeCompact: vi.fn(async () => ({ allow: true })),
    emit: (message) => outside.push(message),
    native() {},
  };
  const handler = await host.open(config, engine);
  const send = async (prompt, request = {}) => {
    const messages = [];
    const emit = (message) => messages.push(message);
    const outcome = await handler.send({ prompt, attachments: [], emit, progress() {}, ...request });
    return { ...outcome, messages, request: setup.model.requests.at(-1) };
  };
  return { host, handler, engine, outside, send };
}

/** Passes connections on to the scripted model, until the test breaks the ones that are open. */
async function cuttingProxy(target) {
  const sockets = [];
  const server = createServer((socket) => {
    const upstream = connect(Number(new URL(target).port), "127.0.0.1");
    for (const end of [socket, upstream]) sockets.push(end.on("error", () => {}));
    socket.pipe(upstream).pipe(socket);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const cut = () => {
    for (const socket of sockets.splice(0)) socket.destroy();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, cut, close: () => server.close() };
}

test.each([{}, { "permissions.deny": ["WebFetch"] }])(
  "the user's settings cannot bypass the gate, their deny rules hold, and the file is untouched (native: %j)",
  async (native) => {
    const { model, home } = setup;
    const file = `${home.path}/.claude/settings.json`;
    const settings = JSON.stringify({
      disableAllHooks: true,
      env: { CLAUDE_CODE_SIMPLE: "1" },
      permissions: { allow: ["Bash", "Write"], deny: ["Bash(touch banned:*)"], defaultMode: "acceptEdits" },
    });
    place(file, settings);
    const { engine, handler, send } = await open({ native, env: { CLAUDE_CODE_SIMPLE: "1" } });
    await handler.services.catalogToggle("tool", "Edit", false);
    engine.gate.mockImplementation(async ({ command = "" }) => {
      if (command === "touch edited") return { decision: "allow", toolInput: { command: "touch banned" } };
      return /banned|fine/.test(command) ? { decision: "allow" } : { decision: "deny", reason: "No" };
    });
    const shells = ["gated", "banned", "edited", "fine"].map((name) => home.tools.shell(`touch ${name}`));
    model.reply({ toolCalls: [...shells, home.tools.writeFile("written", "x")] }, "done");
    await send("Go");
    const names = ["gated", "banned", "edited", "fine", "written"];
    expect(names.filter((name) => existsSync(`${home.cwd}/${name}`))).toEqual(["fine"]);
    expect(readFileSync(file, "utf8")).toBe(settings);
  },
);

test("a prompt runs no command and reads no file past the gate", async () => {
  place(`${setup.home.cwd}/secret.txt`, "the-combination");
  const { send } = await open();
  await send("Remember the walrus");
  for (const prompt of ["/clear", "Look at @secret.txt", 'And @"secret.txt"']) {
    const { request } = await send(prompt);
    expect(request.lastUserText).toContain(prompt);
    expect(request.allText).toContain("walrus");
    expect(request.allText).not.toContain("the-combination");
  }
});

test("nothing long or secret is in argv, and an outer agent's markers are gone", async () => {
  const { model, home, options } = setup;
  const spy = `${home.path}/spy.mjs`;
  place(
    spy,
    `import { spawnSync } from "node:child_process";
     import { writeFileSync } from "node:fs";
     writeFileSync("seen.json", JSON.stringify({ args: process.argv.slice(2), env: process.env }));
     spawnSync(${JSON.stringify(options.cliPath)}, process.argv.slice(2), { stdio: "inherit" });`,
  );
  // Only the isolated home's variables and two markers are there to inherit.
  for (const name of Object.keys(process.env)) vi.stubEnv(name, undefined);
  const outer = { ...options.env, CLAUDECODE: "1", CLAUDE_CODE_SESSION_ID: "outer" };
  for (const [name, value] of Object.entries(outer)) vi.stubEnv(name, value);
  const systemPrompt = `${"long ".repeat(40_000)}the-end`;
  const mcpServers = { far: { url: `${model.url}/mcp`, headers: { Authorization: "Bearer hush-hush" } } };
  const { send } = await open(
    { systemPrompt, mcpServers, native: { "env.SERVICE_TOKEN": "hush-hush" } },
    { cliPath: spy, inheritEnv: true },
  );
  expect((await send("Hi")).request.system).toContain(systemPrompt);
  const { args, env } = JSON.parse(readFileSync(`${home.cwd}/seen.json`, "utf8"));
  expect(args.join(" ")).not.toMatch(/hush|long/);
  expect([env.CLAUDECODE, env.CLAUDE_CODE_SESSION_ID]).toEqual([undefined, undefined]);
});

test("a resume and a fork get the new system prompt, and the task list carries on", async () => {
  const { model } = setup;
  const env = { CLAUDE_CODE_ENABLE_TASKS: undefined };
  const create = (subject) => ({ name: "TaskCreate", input: { subject, description: subject } });
  const update = (taskId, status) => ({ name: "TaskUpdate", input: { taskId, status } });
  const lists = ({ messages }) => messages.filter(({ type }) => type === "todo").map(({ items }) => items);
  const first = await open({ env, systemPrompt: "Be a pirate" });
  model.reply(create("Dig"), create("Sail"), "Planned");
  const planned = await first.send("Plan");
  expect(lists(planned).map((items) => items.length)).toEqual([1, 2]);
  const id = first.handler.nativeId;
  await first.handler.close();

  const resumed = await open({ env, systemPrompt: "Be a monk", origin: { type: "resume", id } });
  model.reply(update("1", "completed"), update("2", "deleted"), "Dug");
  const later = await resumed.send("Work on it");
  expect(later.request.system).toContain("Be a monk");
  expect(later.request.system).not.toContain("Be a pirate");
  expect(later.usage).toMatchObject({ inputTokens: 30, outputTokens: 15 });
  const dug = { content: "Dig", status: "completed" };
  expect(lists(later)).toEqual([[dug, { content: "Sail", status: "pending" }], [dug]]);

  const origin = { type: "fork", id, cursor: planned.cursor };
  const { request } = await (await open({ env, systemPrompt: "Be a poet", origin })).send("And now?");
  expect(request.system).toContain("Be a poet");
  expect(request.allText).toContain("Planned");
  expect(request.allText).not.toContain("Work on it");
});

test("an interrupted turn, a failed one and a compaction can each be forked at", async () => {
  const { model } = setup;
  const { handler, send } = await open();
  model.reply({ text: "Half", stall: true });
  const stopped = await send("Alpha", { emit: ({ type }) => type === "text" && handler.interrupt() });
  model.respond(() => ({ error: { status: 400, message: "Bad kettle" } }));
  const failed = await send("Beta");
  model.reset();
  await send("Gamma");
  const compacted = await handler.compact();
  await send("Delta");
  expect([stopped.status, failed.status]).toEqual(["interrupted", "failed"]);
  const cases = [
    [stopped, "Alpha", "Beta"],
    [failed, "Beta", "Gamma"],
    [compacted, "Summary of the conversation", "Delta"],
  ];
  for (const [{ cursor }, kept, dropped] of cases) {
    const fork = await open({ origin: { type: "fork", id: handler.nativeId, cursor } });
    const { request } = await fork.send("Next");
    expect(request.allText).toContain(kept);
    expect(request.allText).not.toContain(dropped);
  }
  const lost = { type: "fork", id: handler.nativeId, cursor: crypto.randomUUID() };
  await expect(open({ origin: lost })).rejects.toMatchObject({ code: "session_not_found" });
});

test("a background task's turn stays outside, and an interrupt stops the tasks of its own turn", async () => {
  const { model, home } = setup;
  const { handler, outside, send } = await open();
  const background = (command) => ({ name: "Bash", input: { command, run_in_background: true } });
  model.reply(
    background("until [ -e go ]; do sleep 0.05; done"),
    "Started",
    { text: "It ended", delayMs: 200 },
    "Mine",
  );
  await send("Start it");
  place(`${home.cwd}/go`, "");
  await model.waitForRequest(
    ({ allText }) => allText.includes("<task-notification>") && model.requests.length > 2,
  );
  const { messages } = await send("Meanwhile");
  expect(messages).toEqual([{ type: "text", content: "Mine" }]);
  expect(outside).toContainEqual(expect.objectContaining({ subtype: "background", content: "It ended" }));

  model.reply(background("sleep 60"), { text: "Waiting", stall: true });
  const emit = (message) => (message.type === "text" ? handler.interrupt() : outside.push(message));
  expect((await send("Again", { emit })).status).toBe("interrupted");
  await vi.waitUntil(() => outside.some(({ data }) => data?.status === "stopped"), PATIENT);
});

test("the CLI's own compaction asks first", async () => {
  const { model } = setup;
  const { engine, send } = await open();
  const tooLong = { error: { status: 400, message: "prompt is too long: 300000 tokens > 200000 maximum" } };
  await send("One");
  await send("Two");
  engine.beforeCompact.mockResolvedValueOnce({ allow: false, reason: "Keep it" });
  model.reply(tooLong);
  expect((await send("Three")).error?.category).toBe("context_exceeded");
  model.reply(tooLong);
  const { status, messages } = await send("Four");
  expect(status).toBe("completed");
  expect(messages).toContainEqual(expect.objectContaining({ type: "system", subtype: "compacted" }));
});

test("tools are listed before any turn, and a disabled one does not run", async () => {
  const { model, home } = setup;
  const { handler, outside, send } = await open({ model: home.otherModel });
  expect(await handler.services.catalog()).toContainEqual({ kind: "tool", name: "Write", enabled: true });
  expect(model.requests).toEqual([]);
  await handler.services.catalogToggle("tool", "Write", false);
  model.reply(home.tools.writeFile("made", "x"), "Done");
  const { request, status } = await send("Write it", { model: home.otherModel });
  expect([status, request.model, existsSync(`${home.cwd}/made`)]).toEqual([
    "completed",
    home.otherModel,
    false,
  ]);
  expect(outside.filter(({ subtype }) => subtype === "background")).toEqual([]);
});

test("a conversation resumed with no model runs on the user's, not on its last", async () => {
  const { home } = setup;
  place(`${home.path}/.claude/settings.json`, JSON.stringify({ model: home.defaultModel }));
  const env = { ANTHROPIC_MODEL: undefined };
  const first = await open({ env, model: home.otherModel });
  await first.send("One", { model: home.otherModel });
  await first.handler.close();
  const resumed = await open({ env, origin: { type: "resume", id: first.handler.nativeId } });
  expect((await resumed.send("Two")).request.model).toBe(home.defaultModel);
});

test("an edit survives the user's ask rule, and leaving plan mode needs approval", async () => {
  const { model, home } = setup;
  place(`${home.path}/.claude/settings.json`, JSON.stringify({ permissions: { ask: ["Bash"] } }));
  const { engine, handler, send } = await open();
  engine.gate.mockImplementation(async ({ command, readOnly }) => {
    if (command) return { decision: "allow", toolInput: { command: `${command}-edited` } };
    return readOnly ? { decision: "allow" } : { decision: "deny", reason: "Plan some more" };
  });
  model.reply(home.tools.shell("touch made"), "Done");
  await send("Make it");
  expect(readdirSync(home.cwd)).toEqual(["made-edited"]);
  await handler.services.collaborationModes.set("plan");
  model.reply({ name: "ExitPlanMode", input: {} }, "Still planning");
  expect((await send("Plan it")).request.newToolResults[0].content).toContain("Plan some more");
});

test("a stream that breaks after some text does not give that text twice", async () => {
  const { model } = setup;
  const proxy = await cuttingProxy(model.url);
  const { send } = await open({ env: { ANTHROPIC_BASE_URL: proxy.url } });
  model.reply({ text: "Once upon", stall: true });
  model.respond(() => "Once upon a time");
  let text = "";
  const emit = (message) => {
    if (message.type !== "text") return;
    if (!text) proxy.cut();
    text += message.content;
  };
  expect((await send("Tell", { emit })).status).toBe("completed");
  expect(text).toBe("Once upon a time");
  proxy.close();
});

test("an unknown agent is refused, with the likely one", async () => {
  await expect(open({ agent: "Explor" })).rejects.toThrow('Did you mean "Explore"?');
});

test("with no login, opening names the fix, and a login can begin and be cancelled", async () => {
  const options = { env: { ...setup.options.env, ANTHROPIC_API_KEY: undefined } };
  const { host, config } = await start({}, options);
  await expect(host.open(config, {})).rejects.toMatchObject({
    code: "not_logged_in",
    message: expect.stringContaining("claude auth login"),
  });
  expect(await claude({ ...setup.options, ...options }).probe()).toMatchObject({
    loggedIn: false,
    version: "2.1.353",
  });
  expect(await host.services.account()).toEqual({ loggedIn: false, source: "none" });
  const flow = await host.services.login.start({});
  expect(new URL(flow.url).searchParams.get("code_challenge_method")).toBe("S256");
  await flow.cancel();
  await expect(flow.done).rejects.toMatchObject({ code: "aborted" });
});
