import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { createClient, type Session, type SessionOptions } from "@agentyard/core";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { copilot } from "../src/index.js";

const cliPath = fileURLToPath(new URL("fake-cli.mjs", import.meta.url));
const KEY = "provider-key-0123456789";
const PROVIDER = {
  COPILOT_PROVIDER_BASE_URL: "http://127.0.0.1/v1",
  COPILOT_PROVIDER_API_KEY: KEY,
  COPILOT_MODEL: "m",
};

const TAKE = { type: "user.message" };
const IDLE = { type: "assistant.idle" };
const say = (deltaContent: string) => ({
  type: "assistant.message_delta",
  data: { messageId: "m", deltaContent },
});

function start(options: SessionOptions = {}, env: Record<string, string | undefined> = {}) {
  const client = createClient({ backends: [copilot({ cliPath, env: { ...PROVIDER, ...env } })] });
  onTestFinished(() => client.close());
  return client.startSession({ backend: "copilot", cwd: tmpdir(), ...options });
}

const play = (session: Session, ...steps: object[]) => session.query(JSON.stringify(steps));

interface Frame {
  method?: string;
  params?: Record<string, unknown>;
  result?: unknown;
  error?: unknown;
}
const seen = (session: Session) =>
  session.raw.request<{ log: Frame[]; argv: string[]; env: Record<string, string> }>("test.log");
const sent = async (session: Session, method?: string) =>
  (await seen(session)).log.filter((frame) => frame.method === method);

afterEach(() => {
  vi.unstubAllEnvs();
});

test("a new session and a turn cost one request each", async () => {
  const session = await start();
  await play(session, TAKE, say("a"), IDLE, { type: "session.idle" });
  await play(session, TAKE, say("b"), IDLE, { type: "session.idle" });
  expect((await seen(session)).log.map((frame) => frame.method)).toEqual([
    "connect",
    "user.settings.get",
    "session.create",
    "session.send",
    "session.send",
    "test.log",
  ]);
});

test("unknown events, notifications and requests come as raw, and every request is answered", async () => {
  const session = await start();
  const { messages, content } = await play(
    session,
    TAKE,
    { type: "assistant.novelty" },
    { notify: "novel.note" },
    { request: "novel.request" },
    { request: "hooks.invoke", params: { hookType: "novelHook" } },
    { type: "elicitation.requested", data: { requestId: "e" } },
    say("done"),
    IDLE,
  );
  expect(content).toBe("done");
  expect(messages.filter((message) => message.type === "raw")).toMatchObject([
    { event: { type: "assistant.novelty" } },
    { event: { method: "novel.note" } },
    { event: { method: "novel.request" } },
    { event: { type: "elicitation.requested" } },
  ]);
  expect(await sent(session)).toMatchObject([{ error: { code: -32601 } }, { result: {} }]);
  expect(await sent(session, "session.ui.handlePendingElicitation")).toMatchObject([
    { params: { requestId: "e", result: { action: "decline" } } },
  ]);
});

test("the end of an earlier turn neither settles the next nor shows in it", async () => {
  const session = await start();
  const stale = [{ type: "assistant.turn_start", busy: true }, say("stale"), { type: "session.error" }, IDLE];
  expect((await play(session, ...stale, TAKE, say("fresh"), IDLE)).content).toBe("fresh");
});

test("session.idle ends a turn that had no assistant.idle", async () => {
  const session = await start();
  for (const text of ["one", "two"]) {
    const turn = await play(session, TAKE, say(text), { type: "session.idle" });
    expect(turn.content).toBe(text);
  }
});

test("a prompt that Copilot drops fails its turn", async () => {
  await expect(play(await start(), IDLE)).rejects.toThrow(/without taking the prompt/);
});

test("an error before the prompt is taken fails the turn, with secrets blanked", async () => {
  const error = { type: "session.error", data: { errorType: "authentication", message: `Bad ${KEY}` } };
  const failure = await play(await start(), error, IDLE).catch((thrown) => thrown);
  expect(failure.category).toBe("auth_expired");
  expect(JSON.stringify([failure.message, failure.result])).not.toContain(KEY);
});

test("bookkeeping after a failed model call does not restart the wait for retries", async () => {
  const session = await start({ timeouts: { retryMs: 50 } });
  const failure = { type: "model.call_failure", data: { statusCode: 429 } };
  const turn = play(
    session,
    TAKE,
    failure,
    { type: "model.call_finished" },
    { type: "assistant.turn_retry" },
  );
  await expect(turn).rejects.toMatchObject({ category: "rate_limit" });
});

test("an abort that is lost is sent again, and the turn ends though no idle comes", async () => {
  const session = await start();
  const { pid } = session.info();
  let status: string | undefined;
  for await (const message of session.stream(
    JSON.stringify([{ ...TAKE, busy: true, loseAborts: 1 }, say("a")]),
  )) {
    if (message.type === "text") void session.interrupt();
    if (message.type === "result") status = message.status;
  }
  expect(status).toBe("interrupted");
  expect(await sent(session, "session.abort")).toHaveLength(2);
  expect(session.info().pid).toBe(pid);
});

test("a forgotten session is resumed with its instructions, and its replay is not output", async () => {
  const texts: string[] = [];
  const session = await start({
    systemPrompt: "Be brief.",
    onMessage: (message) => message.type === "text" && texts.push(message.content),
  });
  await play(session, TAKE, say("first"), { ...IDLE, forget: true });
  await play(session, TAKE, say("second"), IDLE);
  expect(texts).toEqual(["first", "second"]);
  expect(await sent(session, "session.resume")).toMatchObject([
    { params: { hooks: true, systemMessage: { content: "Be brief." } } },
  ]);
});

test("the parent's gate answers a subagent that asks under its own session id", async () => {
  const onPermission = vi.fn(() => ({ decision: "deny" as const, reason: "Not today." }));
  const session = await start({ onPermission });
  const toolArgs = { command: "touch f" };
  const toolRequests = [{ toolCallId: "c", name: "bash", arguments: toolArgs }];
  const hook = { hookType: "preToolUse", input: { sessionId: "child", toolName: "bash", toolArgs } };
  await play(
    session,
    TAKE,
    { type: "subagent.started", agentId: "child" },
    { from: "child", type: "assistant.message", data: { toolRequests, parentToolCallId: "task" } },
    { from: "child", request: "hooks.invoke", params: hook },
    { from: "child", ...IDLE },
    { from: "stranger", request: "hooks.invoke", params: hook },
    IDLE,
  );
  expect(onPermission).toHaveBeenCalledExactlyOnceWith(
    expect.objectContaining({ toolUseId: "c", command: "touch f", parentToolUseId: "task" }),
    expect.anything(),
  );
  expect(await sent(session)).toMatchObject([
    {
      result: {
        output: {
          permissionDecision: "deny",
          permissionDecisionReason: expect.stringContaining("Not today."),
        },
      },
    },
    { result: { output: { permissionDecision: "deny" } } },
  ]);
});

test.each([
  ["whose hook never came", [], {}, "bash"],
  [
    "that wants to leave the sandbox",
    [
      {
        request: "hooks.invoke",
        params: { hookType: "preToolUse", input: { toolName: "bash", toolArgs: {} } },
      },
    ],
    { requestSandboxBypass: true },
    "permission_shell",
  ],
])("a permission request %s is put to the gate", async (_, hook, extra, refused) => {
  const session = await start({
    onPermission: ({ toolName }) => ({ decision: toolName === refused ? "deny" : "allow" }),
  });
  const permissionRequest = { kind: "shell", toolCallId: "c", ...extra };
  const turn = session.startTurn(
    JSON.stringify([
      TAKE,
      {
        type: "assistant.message",
        data: { toolRequests: [{ toolCallId: "c", name: "bash", arguments: {} }] },
      },
      ...hook,
      { type: "permission.requested", data: { requestId: "r", permissionRequest } },
    ]),
  );
  await expect
    .poll(() => sent(session, "session.permissions.handlePendingPermissionRequest"), { timeout: 60_000 })
    .toMatchObject([{ params: { requestId: "r", result: { kind: "reject" } } }]);
  await turn.interrupt();
});

test("the CLI gets no nesting marker, and no prompt or secret as an argument", async () => {
  vi.stubEnv("COPILOT_CLI", "1");
  vi.stubEnv("COPILOT_AGENT_SESSION_ID", "outer");
  const { argv, env } = await seen(await start({ systemPrompt: "x".repeat(200_000) }));
  expect(argv.slice(2)).toEqual(["--headless", "--no-auto-update", "--stdio"]);
  expect([env.COPILOT_CLI, env.COPILOT_AGENT_SESSION_ID]).toEqual([undefined, undefined]);
});

test.each([
  [{ PROTOCOL: "2" }, "cli_incompatible", /0\.9\.0.*1\.0\.102.*npm install/],
  [{ COPILOT_PROVIDER_BASE_URL: undefined }, "not_logged_in", /copilot login/],
  [{ COPILOT_MODEL: undefined }, "invalid_options", /COPILOT_MODEL/],
])("a start with %o names the fix", async (env, code, message) => {
  await expect(start({}, env)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test("a mistyped option is refused", () => {
  expect(() => copilot({ cliPth: "x" } as never)).toThrow(/Did you mean "cliPath"/);
});
