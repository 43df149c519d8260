import { readFileSync } from "node:fs";
import { join } from "node:path";
import { claude } from "@agentyard/claude";
import { codex } from "@agentyard/codex";
import { copilot } from "@agentyard/copilot";
import {
  type Client,
  createClient,
  type Message,
  type Session,
  type SessionOptions,
  tool,
} from "@agentyard/core";
import { gemini } from "@agentyard/gemini";
import { opencode } from "@agentyard/opencode";
import type { ModelRequest } from "@agentyard/testing";
import {
  afterAll,
  beforeAll,
  beforeEach,
  describe,
  expect,
  onTestFailed,
  onTestFinished,
  test,
} from "vitest";
import { CLI_NAMES, type CliSetup, setUpCli } from "../support/clis.js";

const FACTORIES = { claude, codex, gemini, opencode, copilot };
// A second account of one CLI is one more backend.
const IDS = [...CLI_NAMES, "claude-2"] as const;
type Id = (typeof IDS)[number];

const DELAY_MS = 30_000;
const LIMITED = {
  status: 429,
  message: "Rate limit reached. Please try again in 30s.",
  retryAfterMs: DELAY_MS,
};

const setups = {} as Record<Id, CliSetup>;
let client: Client;
let cwd: string;

const cliOf = (id: Id) => (id === "claude-2" ? "claude" : id);
const backend = (id: Id) => FACTORIES[cliOf(id)]({ ...setups[id].options, id });
const lastRequest = (id: Id) => setups[id].model.requests.at(-1) as ModelRequest;
const count = (text: string, part: string) => text.split(part).length - 1;
const kinds = (messages: Message[]) => messages.filter(({ type }) => type === "handoff" || type === "result");

// A start that timed out on a busy machine would move the session to its fallback before the test begins.
const base = (): SessionOptions => ({
  cwd,
  permissionMode: "bypassPermissions",
  timeouts: { startupMs: Infinity },
});

async function start(options: SessionOptions, on = client): Promise<Session> {
  const session = await on.startSession({ ...base(), ...options });
  onTestFinished(() => session.close());
  return session;
}

async function collect(stream: AsyncIterable<Message>): Promise<Message[]> {
  const messages: Message[] = [];
  onTestFailed(() => console.error("The stream so far:", messages));
  for await (const message of stream) messages.push(message);
  return messages;
}

/** For a test that must not meet the limits that earlier ones left on the shared client. */
function ownClient(...ids: Id[]): Client {
  const own = createClient({ backends: ids.map(backend) });
  onTestFinished(() => own.close());
  return own;
}

beforeAll(async () => {
  for (const id of IDS) setups[id] = await setUpCli(cliOf(id));
  cwd = setups.claude.home.cwd;
  client = createClient({ backends: IDS.map(backend), hosts: { idleMs: Infinity } });
});

beforeEach(() => {
  for (const id of IDS) setups[id].model.reset();
});

afterAll(async () => {
  await client?.close();
  await Promise.all(Object.values(setups).map((setup) => setup.close()));
});

describe("switching", () => {
  const pairs = CLI_NAMES.flatMap((from) =>
    CLI_NAMES.filter((to) => to !== from).map((to) => ({ from, to })),
  );

  test.for(pairs)("$to is told a fact and a tool's outcome from $from", async ({ from, to }) => {
    const session = await start({ backend: from });
    // The command's text does not hold its output.
    setups[from].model.reply(
      setups[from].home.tools.shell("echo outcome-$((6000 + 42))"),
      "The first answer.",
    );
    await session.query("The door code is 7391.");
    await session.switchBackend(to);
    setups[to].model.reply("The second answer.");
    const result = await session.query("What now?");

    expect(result).toMatchObject({ backend: to, content: "The second answer." });
    for (const part of ["The door code is 7391.", "outcome-6042", "The first answer.", "What now?"]) {
      expect(lastRequest(to).allText).toContain(part);
    }
  });

  test.for(CLI_NAMES)(
    "going back to %s resumes its own conversation, with only what it missed",
    async (id) => {
      const other = id === "codex" ? "copilot" : "codex";
      const session = await start({ backend: id });
      setups[id].model.reply("Answer at home.");
      await session.query("Prompt at home.");
      const { nativeId } = session.info();
      await session.switchBackend(other);
      setups[other].model.reply("Answer abroad.");
      await session.query("Prompt abroad.");
      await session.switchBackend(id);
      await session.query("Back again.");

      const { messages, allText } = lastRequest(id);
      expect(session.info().nativeId).toBe(nativeId);
      expect(messages.filter(({ role }) => role === "assistant").map(({ text }) => text)).toEqual([
        "Answer at home.",
      ]);
      const parts = ["Prompt at home.", "Answer at home.", "Prompt abroad.", "Answer abroad."];
      expect(parts.map((part) => count(allText, part))).toEqual([1, 1, 1, 1]);
    },
  );
});

describe("failing over", () => {
  // Each backend is a fallback before it is limited itself.
  const chain = CLI_NAMES.map((from, index) => ({ from, to: IDS[index + 1] as Id }));

  test.for(chain)("a 429 on $from is answered by $to, which is told what is done", async ({ from, to }) => {
    const log = join(cwd, `${from}.log`);
    const seen: string[] = [];
    const options: SessionOptions = {
      systemPrompt: "Sign every answer with a lighthouse.",
      tools: [tool({ name: "fetch_word", description: "Gives a word.", handler: () => "heliotrope" })],
      hooks: { preToolUse: ({ kind }) => void seen.push(kind) },
    };
    await client.prewarm({ ...base(), ...options, backend: to });
    const session = await start({ ...options, routing: { policy: "failover", preferred: [from, to] } });
    const command = `echo ran-$((6000 + 42)) | tee -a '${log}'`;
    let limitedAt = 0;
    setups[from].model.reply(setups[from].home.tools.shell(command));
    setups[from].model.respond(() => {
      limitedAt ||= Date.now();
      return { error: LIMITED };
    });
    setups[to].model.reply({ name: "fetch_word" }, "Carried on.");
    const messages = await collect(session.stream("Run the migration."));

    expect(kinds(messages)).toMatchObject([
      { type: "handoff", from, to, reason: "rate_limit" },
      { type: "result", status: "completed", backend: to, content: "Carried on." },
    ]);
    expect(Date.now() - limitedAt).toBeLessThan(DELAY_MS);
    const told = setups[to].model.requests[0]?.allText;
    for (const part of ["Run the migration.", `${from}.log`, "ran-6042", "with a lighthouse"]) {
      expect(told).toContain(part);
    }
    expect(setups[to].model.requests[0]?.lastUserText).toMatch(/do not repeat/i);
    expect(readFileSync(log, "utf8")).toBe("ran-6042\n");
    expect(lastRequest(to).newToolResults[0]?.content).toContain("heliotrope");
    expect(seen).toEqual(["shell", "custom"]);
    await Promise.all(setups[from].model.requests.map(({ closed }) => closed));
  });

  test("a fallback model is tried before another backend", async () => {
    const { model, home } = setups.claude;
    const routing = { preferred: ["claude", "codex"], fallbackModels: { claude: [home.otherModel] } };
    const session = await start({ routing }, ownClient("claude", "codex"));
    model.respond((request) => (request.model.includes(home.otherModel) ? "Smaller." : { error: LIMITED }));

    expect(await session.query("Hello.")).toMatchObject({ backend: "claude", content: "Smaller." });
    expect(setups.codex.model.requests).toEqual([]);
  });

  test("after a crash, a call that never reported back is handed over as unknown", async () => {
    const session = await start(
      { routing: { preferred: ["claude", "codex"] } },
      ownClient("claude", "codex"),
    );
    const started = join(cwd, "started.log");
    setups.claude.model.reply(setups.claude.home.tools.shell(`echo yes > '${started}'; tail -f /dev/null`));
    const streamed = collect(session.stream("Run the migration."));
    await expect.poll(() => readFileSync(started, "utf8"), { timeout: 60_000 }).toBe("yes\n");
    process.kill(session.info().pid as number, "SIGKILL");
    const messages = await streamed;

    expect(kinds(messages)).toMatchObject([
      { type: "handoff", from: "claude", to: "codex", reason: "cli_crashed" },
      { type: "result", status: "completed", backend: "codex" },
    ]);
    expect(messages.find(({ type }) => type === "tool_result")).toMatchObject({ outcomeUnknown: true });
    expect(lastRequest("codex").lastUserText).toMatch(/started\.log[\s\S]*unknown/i);
  });

  test("when every backend is out, one error lists each", async () => {
    const own = ownClient("claude", "codex");
    const session = await start({ routing: { preferred: ["claude", "codex"] } }, own);
    setups.claude.model.respond(() => ({ error: { status: 401, message: "Invalid API key." } }));
    setups.codex.model.respond(() => ({
      error: {
        status: 429,
        code: "insufficient_quota",
        type: "insufficient_quota",
        message: "Quota exceeded.",
      },
    }));
    const result = (await collect(session.stream("Hello."))).at(-1);

    expect(result).toMatchObject({
      status: "failed",
      error: { message: expect.stringMatching(/claude[\s\S]*codex/) },
    });
    const { backend: chosen, passedOver } = await own.route({ cwd });
    expect(chosen).toBeUndefined();
    expect(passedOver.map((each) => each.backend)).toEqual(["claude", "codex"]);
  });
});
