import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { evaluatePolicy, runTools, tool } from "@agentyard/core";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { folder, ofType, open } from "./support.js";

const allow = () => ({ decision: "allow" });

/** Runs the calls in one turn, and gives what the agent was told of each. */
async function run({ fake, session }, ...toolCalls) {
  fake.reply({ toolCalls }, "done");
  const count = fake.turns.length;
  await session.query("go");
  return fake.turns[count].toolResults;
}

describe("modes", () => {
  test.each([
    ["default", [true, true, true, true, true], 4],
    ["acceptEdits", [true, true, true, true, true], 3],
    ["plan", [true, false, false, false, false], 0],
    ["dontAsk", [true, false, false, false, false], 0],
    ["bypassPermissions", [true, true, true, true, true], 0],
  ])("%s", async (permissionMode, ran, asked) => {
    const cwd = folder();
    symlinkSync(join(folder(), "not-there-yet"), join(cwd, "link"));
    const onPermission = vi.fn(allow);
    const opened = await open({ cwd, permissionMode, onPermission });
    const { readFile, writeFile, shell } = opened.fake.tools;
    const results = await run(
      opened,
      readFile("a"),
      writeFile("new/a", ""),
      writeFile("../out", ""),
      writeFile("link", ""),
      shell("ls"),
    );
    expect(results.map(({ isError }) => !isError)).toEqual(ran);
    expect(onPermission).toHaveBeenCalledTimes(asked);
  });

  test("a change takes effect at the next call of the running turn", async () => {
    const opened = await open({ permissionMode: "bypassPermissions" });
    const first = opened.fake.tools.shell("a", () =>
      opened.session.setPermissionMode("plan").then(() => "ok"),
    );
    expect(await run(opened, first, opened.fake.tools.shell("b"))).toMatchObject([
      { isError: false },
      { content: expect.stringMatching(/plan mode/) },
    ]);
  });

  test("a backend with no gate serves only a session that needs none", async () => {
    const ungated = { capabilities: { permissions: undefined } };
    await expect(open({}, ungated)).rejects.toMatchObject({ code: "unsupported" });
    await expect(
      open({ permissionMode: "bypassPermissions", hooks: { preToolUse: allow } }, ungated),
    ).rejects.toMatchObject({ code: "unsupported" });
    const { session } = await open({ permissionMode: "bypassPermissions" }, ungated);
    await expect(session.setPermissionMode("plan")).rejects.toMatchObject({ code: "unsupported" });
  });
});

describe("the person", () => {
  test("can allow, edit, deny and supply a result; anything else denies", async () => {
    const answers = {
      a: { decision: "allow" },
      b: { decision: "allow", toolInput: { command: "edited" } },
      c: { decision: "deny", reason: "not today" },
      d: { decision: "result", content: "from the cache" },
      e: { decision: "yes" },
    };
    const opened = await open({
      onPermission: ({ command }) => answers[command] ?? Promise.reject(new Error("boom")),
    });
    const results = await run(opened, ...[..."abcdef"].map((command) => opened.fake.tools.shell(command)));
    expect(results.map(({ isError }) => isError)).toEqual([false, false, true, true, true, true]);
    expect(results[1].input).toEqual({ command: "edited" });
    expect(results[2].content).toBe("not today");
    expect(results[3].content).toContain("from the cache");
    expect(ofType(opened.session.messages(), "tool_result")[3]).toMatchObject({
      content: "from the cache",
      isError: false,
    });
  });

  test("when absent, is the stated reason for a denial", async () => {
    const opened = await open();
    expect((await run(opened, opened.fake.tools.shell("ls")))[0].content).toMatch(/no onPermission handler/);
  });

  test("allows one command for the session, not the whole shell", async () => {
    const onPermission = vi.fn(() => ({ decision: "allow", forSession: true }));
    const opened = await open({ onPermission });
    await run(opened, ...["ls", "ls", "pwd"].map((command) => opened.fake.tools.shell(command)));
    expect(onPermission.mock.calls.map(([call]) => call.command)).toEqual(["ls", "pwd"]);
  });

  test("answers a manual request, within the decisions permitted for the tool", async () => {
    const approvals = { read: { ask: true, decisions: ["allow", "deny"] } };
    const { fake, session } = await open({
      onPermission: "manual",
      onQuestion: "manual",
      approvals,
      timeouts: { idleMs: 30 },
    });
    fake.reply(
      { toolCalls: [fake.tools.readFile("a")], questions: [{ question: "Which?", options: [] }] },
      "done",
    );
    for await (const message of session.stream("go")) {
      if (message.type !== "request") continue;
      await new Promise((resolve) => setTimeout(resolve, 80));
      expect(session.info().pendingRequests).toHaveLength(1);
      await expect(
        session.respond(message.requestId, { decision: "allow", toolInput: {} }),
      ).rejects.toMatchObject({ code: "invalid_options" });
      await session.respond(
        message.requestId,
        message.request === "permission" ? allow() : { answers: ["blue"] },
      );
      await expect(session.respond(message.requestId, allow())).rejects.toMatchObject({
        code: "request_not_found",
      });
    }
    expect(fake.turns[0].toolResults).toMatchObject([
      { isError: false },
      { content: expect.stringContaining("blue") },
    ]);
  });

  test("cannot approve a call after its turn was interrupted", async () => {
    const ran = vi.fn();
    const { fake, session } = await open({ onPermission: () => session.interrupt().then(allow) });
    fake.reply(fake.tools.shell("ls", ran));
    const { status, messages } = await session.query("go");
    expect(status).toBe("interrupted");
    expect(ofType(messages, "tool_result")).toMatchObject([{ isError: true }]);
    expect(ran).not.toHaveBeenCalled();
  });
});

describe("a backend that can neither edit nor give a reason", () => {
  test("denies an edited call, and is told why once", async () => {
    const opened = await open(
      { onPermission: () => ({ decision: "allow", toolInput: { command: "safe" } }) },
      { capabilities: { editToolInput: undefined, denyReason: undefined } },
    );
    expect(await run(opened, opened.fake.tools.shell("risky"))).toMatchObject([{ isError: true }]);
    expect(opened.fake.turns.map(({ prompt }) => prompt)).toEqual([
      "go",
      expect.stringContaining('{"command":"safe"}'),
    ]);
  });
});

describe("hooks", () => {
  const bypass = { permissionMode: "bypassPermissions" };

  test("chain in order under their matchers, and a later deny beats an allow", async () => {
    const seen = [];
    const preToolUse = [
      { matcher: "sh*|other", handler: () => ({ decision: "allow", toolInput: { command: "second" } }) },
      { matcher: /^read$/g, handler: () => ({ decision: "deny", reason: "no reading" }) },
      (call) => void seen.push(call.command),
    ];
    const opened = await open({ hooks: { preToolUse } });
    const { shell, readFile } = opened.fake.tools;
    const results = await run(opened, shell("first"), readFile("a"), readFile("a"));
    expect(results).toMatchObject([
      { input: { command: "second" }, isError: false },
      { content: "no reading" },
      { content: "no reading" },
    ]);
    expect(seen).toEqual(["second"]);
  });

  test.each([
    ["throws", () => Promise.reject(new Error("boom"))],
    ["times out", { timeoutMs: 10, handler: () => new Promise(() => {}) }],
    ["misspells its decision", () => ({ decision: "block" })],
    ["asks with nobody there", () => ({ decision: "ask" })],
  ])("one that %s denies", async (_name, preToolUse) => {
    const opened = await open({ ...bypass, hooks: { preToolUse } });
    expect(await run(opened, opened.fake.tools.readFile("a"))).toMatchObject([{ isError: true }]);
  });

  test("an allow lifts neither plan nor policy, and an edit is judged by policy again", async () => {
    const planned = await open({ permissionMode: "plan", hooks: { preToolUse: allow } });
    expect(await run(planned, planned.fake.tools.shell("ls"))).toMatchObject([{ isError: true }]);
    const policy = {
      default: "allow",
      rules: [{ action: "command", effect: "deny", when: { command: { prefix: "curl" } } }],
    };
    const edited = await open({
      policy,
      hooks: { preToolUse: () => ({ decision: "allow", toolInput: { command: "curl x" } }) },
    });
    expect(await run(edited, edited.fake.tools.shell("ls"))).toMatchObject([
      { isError: true, content: expect.stringMatching(/policy/) },
    ]);
  });

  test("userPromptSubmit changes or refuses a prompt, which then never reaches an agent", async () => {
    const userPromptSubmit = ({ prompt }) =>
      prompt === "secret" ? { decision: "deny", reason: "no" } : { prompt: `${prompt}!` };
    const { fake, session } = await open({ hooks: { userPromptSubmit } });
    await expect(session.query("secret")).rejects.toMatchObject({ code: "denied" });
    await session.query("hi");
    expect(fake.turns.map(({ allText }) => allText.trim())).toEqual(["hi!"]);
  });

  test("permissionRequest answers for the person, and subagentStart can refuse", async () => {
    const hooks = { permissionRequest: allow, subagentStart: () => ({ decision: "deny", reason: "alone" }) };
    const opened = await open({ hooks });
    const results = await run(opened, opened.fake.tools.shell("ls"), { name: "task", kind: "agent" });
    expect(results).toMatchObject([{ isError: false }, { content: "alone" }]);
  });

  test("observers see their events in order, and a throw changes nothing", async () => {
    const seen = [];
    const names = [
      "sessionStart",
      "notification",
      "postToolUse",
      "subagentStop",
      "postToolUseFailure",
      "taskCompleted",
      "teammateIdle",
      "stop",
      "sessionEnd",
    ];
    const hooks = Object.fromEntries(
      names.map((name) => [name, [() => Promise.reject(new Error("boom")), () => void seen.push(name)]]),
    );
    const { fake, session } = await open({ hooks, onPermission: allow });
    fake.reply(
      {
        toolCalls: [
          { name: "task", kind: "agent" },
          fake.tools.readFile("a", () => Promise.reject(new Error("gone"))),
        ],
      },
      {
        todos: [{ content: "a", status: "completed" }],
        messages: [{ type: "system", subtype: "teammate_idle" }],
        text: "done",
      },
    );
    const result = await session.query("go");
    await session.close();
    expect(result.content).toBe("done");
    expect(result.messages).toContainEqual(
      expect.objectContaining({ subtype: "warning", content: "A postToolUse hook failed: boom" }),
    );
    expect(seen).toEqual(names);
  });
});

describe("a child session", () => {
  test("is never wider than its parent, asks the parent's handler, and closes with it", async () => {
    const onPermission = vi.fn(allow);
    const shared = vi.fn();
    const preToolUse = ({ command }) =>
      command === "forbidden" ? { decision: "deny", reason: "parent says no" } : undefined;
    const {
      fake,
      client,
      session: parent,
    } = await open(
      { onPermission, hooks: { preToolUse } },
      {},
      { middleware: [{ name: "m", hooks: { preToolUse: shared } }] },
    );
    const child = await client.startSession({
      parent,
      permissionMode: "bypassPermissions",
      onPermission: () => ({ decision: "deny" }),
    });
    const results = await run(
      { fake, session: child },
      fake.tools.shell("ls"),
      fake.tools.shell("forbidden"),
    );
    expect(results).toMatchObject([{ isError: false }, { content: "parent says no" }]);
    expect([onPermission.mock.calls.length, shared.mock.calls.length]).toEqual([1, 2]);
    await parent.close();
    expect(child.state).toBe("closed");
  });
});

test("a child in another folder is held to its parent's folder and rules", async () => {
  const [cwd, elsewhere] = [folder(), folder()];
  const policy = {
    default: "allow",
    rules: [{ action: "approval", effect: "deny", when: { paths: { pathPrefix: "private" } } }],
  };
  const { fake, client, session: parent } = await open({ cwd, policy, permissionMode: "acceptEdits" });
  const session = await client.startSession({ parent, cwd: elsewhere });
  const calls = [
    fake.tools.readFile(join(cwd, "private/a")),
    fake.tools.writeFile("a", ""),
    fake.tools.writeFile(join(cwd, "a"), ""),
  ];
  expect((await run({ fake, session }, ...calls)).map(({ isError }) => isError)).toEqual([true, true, false]);
});

describe("policy", () => {
  const decide = (rule, facts, fallback) =>
    evaluatePolicy({ default: fallback, rules: [{ action: "approval", ...rule }] }, "approval", {
      cwd: "/w",
      ...facts,
    }).decision;

  test.each([
    [{ a: { exists: true } }, { a: 0 }, { b: 1 }],
    [{ "a.b": { equals: 1 } }, { a: { b: 1 } }, { a: { b: "1" } }],
    [{ a: { oneOf: ["x", "y"] } }, { a: "y" }, { a: "z" }],
    [
      { command: { prefix: "git " } },
      { command: "git add . && git commit" },
      { command: "git status; curl x" },
    ],
    [{ paths: { pathPrefix: "src" } }, { paths: ["/w/src/a", "src/b"] }, { paths: ["src/a", "src/../.env"] }],
    [{ paths: { pathPrefix: "/w/src" } }, { paths: ["/w/src"] }, { paths: ["/w/src-old/a"] }],
  ])("an allow on %j", (when, fits, misfits) => {
    expect([
      decide({ effect: "allow", when }, fits, "deny"),
      decide({ effect: "allow", when }, misfits, "deny"),
    ]).toEqual(["allow", "deny"]);
  });

  test("a deny needs only one part to match", () => {
    expect(
      decide({ effect: "deny", when: { command: { prefix: "curl" } } }, { command: "ls | curl x" }, "allow"),
    ).toBe("deny");
    expect(
      decide(
        { effect: "deny", when: { paths: { pathPrefix: ".git" } } },
        { paths: ["a", ".git/config"] },
        "allow",
      ),
    ).toBe("deny");
  });

  test("an unknown profile denies", async () => {
    await expect(open({ policy: "typo" })).rejects.toThrow(/profile "typo" is unknown/);
  });
});

describe("tools", () => {
  const add = tool({
    name: "add",
    description: "",
    input: z.object({ a: z.number() }),
    handler: ({ a }, { context }) => ({ sum: a + context }),
  });
  const echo = tool({
    name: "echo",
    description: "",
    input: { type: "object", properties: { a: { type: "string" } }, required: ["a"] },
    readOnly: true,
    handler: ({ a }) => a,
  });

  test("pass the gate and get their context", async () => {
    const onPermission = vi.fn(allow);
    const opened = await open({ tools: [add, echo], toolContext: 10, onPermission });
    const results = await run(
      opened,
      { name: "add", input: { a: 1 } },
      { name: "echo", input: { a: "hi" } },
      { name: "echo", input: {} },
    );
    expect(results).toMatchObject([
      { content: '{"sum":11}' },
      { content: "hi" },
      { isError: true, content: expect.stringMatching(/Invalid input/) },
    ]);
    expect(onPermission.mock.calls.map(([{ toolName, kind }]) => [toolName, kind])).toEqual([
      ["add", "custom"],
    ]);
  });

  test("runTools gives one result for each call, in order", async () => {
    let aborted = false;
    const hang = tool({
      name: "hang",
      description: "",
      handler: (_input, { signal }) =>
        new Promise(() => signal.addEventListener("abort", () => (aborted = true))),
    });
    const boom = tool({ name: "boom", description: "", handler: () => Promise.reject("plain") });
    const calls = ["hang", "add", "ad", "boom"].map((toolName, index) => ({
      toolUseId: `${index}`,
      toolName,
      toolInput: { a: 1 },
    }));
    const results = await runTools(calls, [add, hang, boom], { timeoutMs: 200, context: 1 });
    expect(results.map(({ toolUseId, isError }) => [toolUseId, isError])).toEqual([
      ["0", true],
      ["1", false],
      ["2", true],
      ["3", true],
    ]);
    expect(results[2].content).toContain('Did you mean "add"');
    expect(aborted).toBe(true);
  });

  test("a bad definition is refused at once", () => {
    expect(() => tool({ name: "a b", description: "", handler() {} })).toThrow(/letters, digits/);
    expect(() => tool({ name: "a", description: "", input: z.string(), handler() {} })).toThrow(
      /must be an object/,
    );
  });
});
