import { existsSync } from "node:fs";
import { createServer, request, type Server } from "node:http";
import { join } from "node:path";
import { type Client, createClient } from "@agentyard/core";
import { type ProcessTree, spawnTree } from "@agentyard/core/backend";
import { opencode } from "@agentyard/opencode";
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { type CliSetup, setUpCli } from "../support/clis.js";

const password = "a-test-password";
let setup: CliSetup;
let server: ProcessTree;
let proxy: Server;
let url: string;
let client: Client;
/** The connections through the proxy that wait on a turn, by kind. */
const open = { events: new Set(), prompts: new Set() };
let isDeaf = false;

const start = (options = {}) =>
  client.startSession({
    backend: "opencode",
    cwd: setup.home.cwd,
    permissionMode: "bypassPermissions",
    ...options,
  });
const cut = (kind) => {
  for (const response of open[kind]) response.destroy();
  isDeaf = false;
};

function forward(target, incoming, response) {
  const { method, headers } = incoming;
  const kind = incoming.url.includes("/event") ? "events" : /\/message\?/.test(incoming.url) && "prompts";
  const upstream = request(target + incoming.url, { method, headers, agent: false }, (answer) => {
    response.writeHead(answer.statusCode, { "content-type": answer.headers["content-type"] ?? "" });
    answer.on("data", (chunk) => (isDeaf && kind === "events") || response.write(chunk));
    answer.on("end", () => response.end()).on("error", () => response.destroy());
  });
  open[kind]?.add(response);
  response.on("close", () => {
    open[kind]?.delete(response);
    upstream.destroy();
  });
  incoming.pipe(upstream.on("error", () => response.destroy()));
}

beforeAll(async () => {
  setup = await setUpCli("opencode");
  const config = JSON.stringify({ permission: { bash: "ask" } });
  const env = { ...setup.options.env, OPENCODE_SERVER_PASSWORD: password, OPENCODE_CONFIG_CONTENT: config };
  server = await spawnTree(setup.options.cliPath, ["serve", "--port", "0"], { env, cwd: setup.home.cwd });
  const target = await new Promise((resolve) =>
    server.stdout.on("data", (chunk) => String(chunk).replace(/http:\S+/, resolve)),
  );
  proxy = createServer((incoming, response) => forward(target, incoming, response));
  await new Promise((resolve) => proxy.listen(0, "127.0.0.1", resolve));
  url = `http://127.0.0.1:${proxy.address().port}`;
  client = createClient({ backends: [opencode({ url, password })] });
});
beforeEach(() => {
  isDeaf = false;
  setup.model.reset();
});
afterAll(async () => {
  await client?.close();
  proxy?.close();
  await server?.kill();
  await setup?.close();
});

test("a session that needs the gate is refused, and so is a wrong password", async () => {
  await expect(start({ permissionMode: "default" })).rejects.toMatchObject({ code: "unsupported" });
  await expect(start({ hooks: { preToolUse() {} } })).rejects.toMatchObject({ code: "unsupported" });
  await using wrong = createClient({ backends: [opencode({ url, password: "wrong" })] });
  const options = { backend: "opencode", cwd: setup.home.cwd, permissionMode: "bypassPermissions" };
  await expect(wrong.startSession(options)).rejects.toThrow(/`password`/);
  expect((await client.probe()).opencode).toMatchObject({ installed: true, version: "1.19.5" });
});

test("an approval and a question that are asked in a gap are answered once", async () => {
  const onQuestion = vi.fn(() => ({ answers: ["Green"] }));
  await using session = await start({ onQuestion });
  const { tools } = setup.home;
  isDeaf = true;
  setup.model.reply(
    { text: "First.", toolCalls: [tools.shell("touch made"), tools.question("Colour?", ["Red", "Green"])] },
    "Done.",
  );
  const turn = session.query("Go");
  const headers = { authorization: `Basic ${btoa(`opencode:${password}`)}` };
  const list = (kind) => fetch(`${url}/${kind}`, { headers }).then((response) => response.json());
  const waiting = async () => [...(await list("permission")), ...(await list("question"))];
  await vi.waitFor(async () => expect(await waiting()).toHaveLength(2), { timeout: 60_000, interval: 200 });
  cut("events");
  const { messages, content } = await turn;
  expect(content).toBe("Done.");
  expect(
    messages
      .filter(({ type }) => type === "text")
      .map(({ content }) => content)
      .join(""),
  ).toBe("First.Done.");
  expect(messages.filter(({ type }) => type === "tool_result")).toHaveLength(2);
  expect(onQuestion).toHaveBeenCalledOnce();
  expect(existsSync(join(setup.home.cwd, "made"))).toBe(true);
});

test("a turn that ends in a gap loses nothing, and leaves nothing for the next", async () => {
  await using session = await start();
  isDeaf = true;
  setup.model.reply({ text: ["One, ", "two."], usage: { inputTokens: 7, outputTokens: 3 } });
  expect(await session.query("Count")).toMatchObject({ content: "One, two.", usage: { inputTokens: 7 } });
  cut("events");
  expect((await session.query("Again")).content).toBe("ok");
});

test("a turn outlasts the cut of its own request", async () => {
  await using session = await start();
  setup.model.respond(() => {
    cut("prompts");
    return "Still here.";
  });
  expect((await session.query("Hello")).content).toBe("Still here.");
});

test("another client's turn shows in events, and is no turn of the app's", async () => {
  await using session = await start();
  const events = session.events();
  setup.model.reply("For someone else.");
  await session.raw.request("POST /session/{sessionID}/message", { parts: [{ type: "text", text: "Hi" }] });
  for await (const message of events) {
    if (message.subtype !== "background") continue;
    expect(message.content).toBe("For someone else.");
    break;
  }
  expect((await session.query("Mine")).content).toBe("ok");
});
