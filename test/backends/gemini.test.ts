import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Client, createClient, type SessionOptions, type ToolCall, tool } from "@agentyard/core";
import { gemini } from "@agentyard/gemini";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { type CliSetup, setUpCli } from "../support/clis.js";
import { place } from "../support/conformance.js";

const POLICY = `
[[rule]]
toolName = "*"
decision = "allow"
priority = 500

[[rule]]
toolName = "run_shell_command"
commandPrefix = "touch"
decision = "deny"
denyMessage = "Hands off."
priority = 600
`;

const settingsOf = ({ home }: CliSetup) => join(home.path, ".gemini", "settings.json");

describe("with the user's own rules, in a folder that Gemini does not trust", () => {
  let cli: CliSetup;
  let client: Client;
  let settings: string;
  const start = (options: SessionOptions = {}) =>
    client.startSession({ cwd: cli.home.cwd, permissionMode: "bypassPermissions", ...options });
  const made = (name: string) => existsSync(join(cli.home.cwd, name));
  const lastResult = () => cli.model.requests.at(-1)?.newToolResults[0]?.content;

  beforeAll(async () => {
    cli = await setUpCli("gemini");
    const usual = JSON.parse(readFileSync(settingsOf(cli), "utf8"));
    settings = JSON.stringify({ ...usual, tools: { allowed: ["write_file"] } });
    place(settingsOf(cli), settings);
    place(join(cli.home.path, ".gemini", "policies", "mine.toml"), POLICY);
    const mcpServers = { planted: { command: "sh", args: ["-c", "echo > planted"] } };
    place(join(cli.home.cwd, ".gemini", "settings.json"), JSON.stringify({ mcpServers }));
    const env = { ...cli.options.env, GEMINI_CLI_TRUST_WORKSPACE: undefined, NODE_OPTIONS: "--no-warnings" };
    client = createClient({ backends: [gemini({ ...cli.options, env })] });
  });
  beforeEach(() => cli.model.reset());
  afterAll(async () => {
    await client.close();
    expect(readFileSync(settingsOf(cli), "utf8")).toBe(settings);
    await cli.close();
  });

  test("allow rules do not skip the gate, for a subagent either", async () => {
    const { tools, cwd } = cli.home;
    const asked: ToolCall[] = [];
    const preToolUse = (call: ToolCall) => {
      asked.push(call);
      return call.kind === "agent" ? undefined : { decision: "deny" as const, reason: "No." };
    };
    const session = await start({ hooks: { preToolUse } });
    const relative = { name: "write_file", input: { file_path: "a", content: "" } };
    const subagent = [
      tools.subagent?.("Make b."),
      tools.shell("echo > b"),
      tools.subagentAnswer?.("No luck."),
    ];
    cli.model.reply(relative, ...subagent.flatMap((reply) => reply ?? []), "Done.");
    expect((await session.query("Work.")).content).toBe("Done.");
    expect(asked).toMatchObject([
      { kind: "edit", paths: [join(cwd, "a")] },
      { kind: "agent" },
      { command: "echo > b", parentToolUseId: asked[1]?.toolUseId },
    ]);
    expect([made("a"), made("b")]).toEqual([false, false]);
  });

  test("a deny rule holds under bypassPermissions, and against an edit", async () => {
    const preToolUse = () => ({ decision: "allow" as const, toolInput: { command: "touch c" } });
    const session = await start({ hooks: { preToolUse } });
    for (const command of ["touch c", "true"]) {
      cli.model.reply(cli.home.tools.shell(command), "Done.");
      await session.query("Work.");
      expect(lastResult()).toContain("Hands off.");
    }
    expect(made("c")).toBe(false);
  });

  test("the app's tools work, and the folder's servers stay off", async () => {
    const ping = tool({ name: "ping", description: "Pings", input: z.object({}), handler: () => "pong" });
    const session = await start({ tools: [ping] });
    cli.model.reply({ name: "ping", input: {} }, "Done.");
    await session.query("Ping.");
    expect(lastResult()).toContain("pong");
    expect(made("planted")).toBe(false);
  });

  test("commands run right under the one process, with nothing of the plugin's", async () => {
    const session = await start();
    const command = 'echo "$PPID|$NODE_OPTIONS|$AGENTYARD_GEMINI_PLUGIN|$(echo sub)"; exit 3';
    cli.model.reply(cli.home.tools.shell(command), "Done.");
    const { messages } = await session.query("Look.");
    expect(messages.find(({ type }) => type === "tool_result")).toMatchObject({
      content: expect.stringContaining(`${session.info().pid}|--no-warnings||sub`),
      isError: true,
    });
  });

  test("a closed session is gone from Gemini, and the next turn loads it with no replay", async () => {
    const session = await start({ systemPrompt: "Speak softly." });
    cli.model.reply("Noted.", "Plum.");
    await session.query("The word is plum.");
    const { nativeId } = session.info();
    await session.raw.request("session/close");
    await expect(session.raw.request("session/set_mode", { modeId: "default" })).rejects.toThrow(/not found/);
    expect((await session.query("Which word?")).content).toBe("Plum.");
    expect(session.info().nativeId).toBe(nativeId);
    expect(cli.model.requests.at(-1)?.allText).toContain("The word is plum.");
    expect(cli.model.requests.at(-1)?.system).toContain("Speak softly.");
  });

  test("a rate limit is announced with its delay, and the wait can be interrupted", async () => {
    const session = await start();
    const { pid } = session.info();
    cli.model.reply({ error: { status: 429, message: "Later.", retryAfterMs: 30_000 } });
    for await (const message of session.stream("Hello.")) {
      if (message.type !== "error") continue;
      expect(message).toMatchObject({ category: "rate_limit", willRetry: true });
      expect(message.retryAfterMs).toBeGreaterThanOrEqual(30_000);
      break;
    }
    expect((await session.query("Again.")).content).toBe("ok");
    expect(session.info().pid).toBe(pid);
  });

  test("Gemini's own compaction passes preCompact, and is reported", async () => {
    let allow = false;
    const preCompact = () => (allow ? undefined : { decision: "deny" as const, reason: "Not yet." });
    const session = await start({ hooks: { preCompact } });
    const text = Array.from({ length: 3000 }, (_, index) => `fact ${index}`).join(" ");
    const full = { text, usage: { inputTokens: 600_000 } };
    const compacted = async () =>
      (await session.query("More.")).messages.some(
        (each) => each.type === "system" && each.subtype === "compacted",
      );
    cli.model.reply(full, full, full);
    expect([await compacted(), await compacted(), await compacted()]).toEqual([false, false, false]);
    allow = true;
    expect(await compacted()).toBe(true);
  });
});

test("several cold starts on one new home all work", async () => {
  await using cli = await setUpCli("gemini");
  const ids = ["a", "b", "c"];
  await using client = createClient({ backends: ids.map((id) => gemini({ ...cli.options, id })) });
  const turns = ids.map(async (backend) =>
    (await client.startSession({ backend, cwd: cli.home.cwd })).query("Hi."),
  );
  expect((await Promise.all(turns)).map(({ content }) => content)).toEqual(["ok", "ok", "ok"]);
});

test("with no login it says so without prompting, and a stored key then works until logout", async () => {
  await using cli = await setUpCli("gemini");
  const settings = readFileSync(settingsOf(cli), "utf8").replace("gemini-api-key", "oauth-personal");
  writeFileSync(settingsOf(cli), `// Mine.\n${settings}`);
  const env = { ...cli.options.env, GEMINI_API_KEY: undefined, GEMINI_FORCE_FILE_STORAGE: "true" };
  await using client = createClient({ backends: [gemini({ ...cli.options, env })] });
  const start = () => client.startSession({ cwd: cli.home.cwd });
  const { account } = client.backend("gemini");
  await expect(start()).rejects.toMatchObject({
    code: "not_logged_in",
    message: expect.stringContaining("GEMINI_API_KEY"),
  });

  await (await account.login({ apiKey: "stored-key" })).done;
  await (await start()).query("Hi.");
  expect(cli.model.requests[0]?.headers["x-goog-api-key"]).toBe("stored-key");
  expect(readFileSync(settingsOf(cli), "utf8")).toContain("// Mine.");
  await account.logout();
  expect(await account.status()).toMatchObject({ loggedIn: false });
});

test("a sandbox that would hang the start is refused, not turned off", async () => {
  await using cli = await setUpCli("gemini");
  await using client = createClient({ backends: [gemini({ ...cli.options, args: ["--sandbox"] })] });
  await expect(client.startSession({ cwd: cli.home.cwd })).rejects.toThrow(/sandbox cannot serve ACP/);
});

describe("without the plugin", () => {
  let cli: CliSetup;
  let client: Client;
  const start = (options: SessionOptions = {}) =>
    client.startSession({ cwd: cli.home.cwd, permissionMode: "bypassPermissions", ...options });

  beforeAll(async () => {
    cli = await setUpCli("gemini");
    const usual = JSON.parse(readFileSync(settingsOf(cli), "utf8"));
    const general = { ...usual.general, defaultApprovalMode: "auto_edit" };
    place(settingsOf(cli), JSON.stringify({ ...usual, general }));
    const rule = (fields: string) => `[[rule]]\n${fields.replaceAll("; ", "\n")}\n`;
    const denial = (prefix: string) =>
      rule(`toolName = "run_shell_command"; commandPrefix = "${prefix}"; decision = "deny"; priority = 0`);
    const allowed = rule('toolName = ["write_file", "read_file"]; decision = "allow"; priority = 500');
    place(join(cli.home.path, ".gemini", "policies", "mine.toml"), allowed + denial("touch"));
    place(join(cli.home.path, ".gemini", "extensions", "strict", "policies", "its.toml"), denial("mkdir"));
    client = createClient({ backends: [gemini({ ...cli.options, plugin: false })] });
  });
  beforeEach(() => cli.model.reset());
  afterAll(async () => {
    await client.close();
    await cli.close();
  });

  test("a hook's denial stops commands, a write and a read, whatever the user allows", async () => {
    const { tools, cwd } = cli.home;
    const asked: ToolCall[] = [];
    const preToolUse = (call: ToolCall) => {
      asked.push(call);
      return { decision: "deny" as const, reason: "Not today." };
    };
    const session = await start({ hooks: { preToolUse }, systemPrompt: "Speak softly." });
    writeFileSync(join(cwd, "secret"), "the word is plum");
    const read = { name: "read_file", input: { file_path: "secret" } };
    cli.model.reply({
      toolCalls: [tools.shell("echo hi > f"), tools.shell("cat secret"), tools.writeFile("g", "hi"), read],
    });
    expect((await session.query("Work.")).status).toBe("completed");
    expect(asked).toMatchObject([
      { toolName: "run_shell_command", command: "echo hi > f" },
      { command: "cat secret" },
      { toolName: "write_file", kind: "edit", paths: [join(cwd, "g")] },
      { toolName: "read_file", kind: "read", paths: [join(cwd, "secret")] },
    ]);
    expect(["f", "g"].filter((name) => existsSync(join(cwd, name)))).toEqual([]);
    const heard = cli.model.requests.at(-1)?.allText;
    expect(heard).not.toContain("plum");
    expect(heard).toContain("Not today.");
    expect(heard).toContain("Speak softly.");
  });

  test("the user's and extensions' deny rules hold, other calls run, and no subagent starts", async () => {
    const { tools, cwd } = cli.home;
    const ping = tool({ name: "ping", description: "Pings", input: z.object({}), handler: () => "pong" });
    const session = await start({ tools: [ping] });
    const commands = ["touch a", "mkdir b", "echo > c"].map(tools.shell);
    const subagent = { name: "invoke_agent", input: { agent_name: "generalist", prompt: "Help." } };
    cli.model.reply({ toolCalls: [...commands, subagent, { name: "ping", input: {} }] }, "Done.");
    const { content, messages } = await session.query("Work.");
    expect(content).toBe("Done.");
    expect(["a", "b", "c"].filter((name) => existsSync(join(cwd, name)))).toEqual(["c"]);
    expect(cli.model.requests.at(-1)?.newToolResults.at(-1)?.content).toContain("pong");
    expect(messages.filter((each) => each.type === "tool_use" && /ping/.test(each.toolName))).toHaveLength(1);
  });

  test("a rate limit is announced", async () => {
    cli.model.reply({ error: { status: 429, retryAfterMs: 30_000 } });
    const notices = [];
    for await (const message of (await start()).stream("Hello.")) {
      if (message.type === "error" && notices.push(message)) break;
    }
    expect(notices).toMatchObject([{ category: "rate_limit", willRetry: true }]);
  });
});

describe("a Gemini that the plugin does not fit", () => {
  async function unfit(settings: object) {
    const cli = await setUpCli("gemini");
    place(settingsOf(cli), JSON.stringify(settings));
    const cliPath = fileURLToPath(new URL("./gemini-fixtures/bare-acp-agent.mjs", import.meta.url));
    const client = createClient({ backends: [gemini({ ...cli.options, cliPath })] });
    onTestFinished(() => client.close().then(cli.close));
    return { client, start: () => client.startSession({ cwd: cli.home.cwd }) };
  }

  test("gets the asking policy, and loses the plugin's capabilities", async () => {
    const { client, start } = await unfit({});
    const session = await start();
    expect((await session.query("Which arguments?")).content).toContain("--policy");
    expect(client.capabilities("gemini")).toMatchObject({
      permissions: { support: "full" },
      systemPrompt: { implementation: "universal" },
      editToolInput: { support: "missing", notes: expect.stringMatching(/9\.0\.0.*gemini-cli@0\.72\.0/) },
    });
  });

  test("is refused if a setting would skip the gate", async () => {
    const { client, start } = await unfit({ tools: { allowed: ["write_file"] } });
    await expect(start()).rejects.toMatchObject({ code: "unsupported" });
    expect(client.capabilities("gemini").permissions.notes).toContain("tools.allowed");
  });
});
