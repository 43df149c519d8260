import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { codex } from "@agentyard/codex";
import { type Client, createClient, tool } from "@agentyard/core";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { type CliSetup, setUpCli } from "../support/clis.js";
import { place } from "../support/conformance.js";

let setup: CliSetup;
let client: Client;
let outside: string;
let configBefore: string;
const configPath = () => join(setup.home.path, ".codex/config.toml");
const start = (options = {}) =>
  client.startSession({
    backend: "codex",
    cwd: setup.home.cwd,
    permissionMode: "bypassPermissions",
    ...options,
  });
const inCwd = (name) => join(setup.home.cwd, name);
const lastRequest = () => setup.model.requests.at(-1);
const resultsOf = ({ messages }) => messages.filter(({ type }) => type === "tool_result");
const deny = { preToolUse: () => ({ decision: "deny", reason: "Not today." }) };
// Codex's sandbox leaves the temporary folders open, and the test's own folders are in one.
const closeTemp = "[sandbox_workspace_write]\nexclude_slash_tmp = true\nexclude_tmpdir_env_var = true\n";

beforeAll(async () => {
  setup = await setUpCli("codex");
  const { home, options } = setup;
  outside = join(home.path, "outside");
  mkdirSync(outside);
  execFileSync("git", ["init", "-q", home.cwd]);
  const rules = { touch: "allow", wc: "prompt", date: "forbidden" };
  place(
    join(home.path, ".codex/rules/default.rules"),
    Object.entries(rules)
      .map(([program, decision]) => `prefix_rule(pattern=["${program}"], decision="${decision}")\n`)
      .join(""),
  );
  const original = readFileSync(configPath(), "utf8");
  writeFileSync(configPath(), `developer_instructions = "The user's own words."\n${original}\n${closeTemp}`);
  configBefore = readFileSync(configPath(), "utf8");
  client = createClient({
    backends: [codex(options), codex({ ...options, id: "open", sandbox: "danger-full-access" })],
  });
});
beforeEach(() => setup.model.reset());
afterAll(async () => {
  await client?.close();
  await setup?.close();
});

describe("the sandbox", () => {
  test("holds for approved commands and patches, even when the model asks to leave it", async () => {
    const { tools } = setup.home;
    await using session = await start({
      permissionMode: "default",
      onPermission: () => ({ decision: "allow" }),
    });
    setup.model.reply(
      tools.shell(`echo a > ${outside}/plain`),
      {
        name: "exec_command",
        input: { cmd: `echo a > ${outside}/asked`, sandbox_permissions: "require_escalated" },
      },
      tools.writeFile(`${outside}/patched`, "a"),
      tools.shell("echo a > junk && rm -f junk && echo a > inside"),
    );
    const turn = await session.query("Write.");
    expect(readdirSync(outside)).toEqual([]);
    expect(existsSync(inCwd("inside"))).toBe(true);
    expect(resultsOf(turn).map(({ isError, outcomeUnknown }) => outcomeUnknown ?? isError)).toEqual([
      true,
      true,
      true,
      false,
    ]);
    await (await session.exec(`echo a > ${outside}/own; echo a > own`)).result;
    expect([readdirSync(outside), existsSync(inCwd("own"))]).toEqual([[], true]);
  });

  test("is off only when the app says so", async () => {
    await using session = await start({ backend: "open" });
    setup.model.reply(setup.home.tools.shell(`echo a > ${setup.home.path}/free`));
    await session.query("Write.");
    expect(existsSync(`${setup.home.path}/free`)).toBe(true);
  });

  test("stays read-only when the user's config says so", async () => {
    const backend = codex({ ...setup.options, args: ["-c", 'sandbox_mode="read-only"'] });
    await using strict = createClient({ backends: [backend] });
    const session = await strict.startSession({ cwd: setup.home.cwd, permissionMode: "bypassPermissions" });
    setup.model.reply(setup.home.tools.shell("echo a > strict"));
    await session.query("Write.");
    expect(lastRequest().toolResults).toHaveLength(1);
    expect(existsSync(inCwd("strict"))).toBe(false);
  });
});

test("the user's permission profile keeps denying what it denies", async () => {
  const secret = join(setup.home.path, "vault/secret");
  place(secret, "hidden words");
  const profile = `permissions.mine={extends=":workspace",filesystem={"${setup.home.path}/vault"="deny"}}`;
  const backend = codex({ ...setup.options, args: ["-c", profile, "-c", 'default_permissions="mine"'] });
  await using own = createClient({ backends: [backend] });
  const session = await own.startSession({ cwd: setup.home.cwd, permissionMode: "bypassPermissions" });
  const tryIn = async (one, name) => {
    setup.model.reply(setup.home.tools.shell(`echo a > ${name}; cat ${secret}`));
    await one.query("Read.");
    expect(existsSync(inCwd(name))).toBe(true);
    expect(lastRequest().allText).not.toContain("hidden words");
    const { output } = await (await one.exec(`echo a > ${name}-own; cat ${secret}`)).result;
    expect(output).toMatch(/denied|No such file/);
    expect(existsSync(inCwd(`${name}-own`))).toBe(true);
  };
  await tryIn(session, "profiled");
  await tryIn(await session.fork(), "profiled-fork");
});

describe("the gate", () => {
  test("is not passed by the user's allow rule, and does not lift a forbid or prompt rule", async () => {
    const { shell } = setup.home.tools;
    const asked = [];
    const onPermission = ({ command }) => {
      asked.push(command);
      return { decision: command === "date" ? "allow" : "deny" };
    };
    await using session = await start({ permissionMode: "default", onPermission });
    setup.model.reply(shell("touch allowed"), shell("date"), shell("wc .git/HEAD"), shell("cat .git/HEAD"));
    await session.query("Go.");
    expect(asked).toEqual(["touch allowed", "date", "wc .git/HEAD"]);
    expect(existsSync(inCwd("allowed"))).toBe(false);
    const [, date, wc, cat] = lastRequest().toolResults.map(({ content }) => content);
    expect(date).toContain("policy forbids");
    expect(wc).toMatch(/rejected/i);
    expect(cat).toContain("refs/heads");
  });

  test("holds for a model that calls its tools from a script", async () => {
    const add = tool({
      name: "add-up",
      description: "Adds",
      input: z.object({ n: z.number() }),
      handler: ({ n }) => `sum ${n + 1}`,
    });
    const preToolUse = ({ toolInput }) =>
      JSON.stringify(toolInput).includes("barred")
        ? { decision: "deny", reason: "Not that one." }
        : undefined;
    await using session = await start({ model: "gpt-6-sol", tools: [add], hooks: { preToolUse } });
    const patch = JSON.stringify(setup.home.tools.writeFile("barred-patch", "a").input);
    const calls = [
      'exec_command({ cmd: "echo a > barred" })',
      `apply_patch(${patch})`,
      'exec_command({ cmd: "echo a > scripted" })',
      "mcp__agentyard__add_up({ n: 2 })",
    ];
    setup.model.reply({
      name: "exec",
      input: calls.map((call) => `text(await tools.${call}.catch(String));`).join("\n"),
    });
    const turn = await session.query("Go.");
    expect(["barred", "barred-patch", "scripted"].map((name) => existsSync(inCwd(name)))).toEqual([
      false,
      false,
      true,
    ]);
    expect(lastRequest().toolResults[0].content).toMatch(/Not that one.*sum 3/s);
    expect(resultsOf(turn).map(({ isError }) => isError)).toEqual([true, true, false, false]);
  });

  test("leaves no terminal to type into, no hosted search, and no setting that removes it", async () => {
    await using session = await start({ hooks: deny });
    await session.query("Go.");
    const offered = lastRequest().tools;
    expect(offered.find(({ name }) => name === "exec_command").inputSchema.properties.tty).toBeUndefined();
    expect(offered.map(({ name }) => name)).not.toContain("web_search");
    await expect(
      session.config.set("native.features.hooks", false).then(() => session.query("Go.")),
    ).rejects.toThrow(/features.hooks/);
  });

  test("is reached past a proxy", async () => {
    const env = { HTTP_PROXY: setup.model.url, NO_PROXY: "localhost" };
    await using session = await start({ env });
    setup.model.reply(setup.home.tools.shell("echo a > proxied"));
    await session.query("Go.");
    expect(existsSync(inCwd("proxied"))).toBe(true);
  });

  test("asks the app before Codex compacts by itself, and fails the turn on a refusal", async () => {
    const preCompact = vi.fn().mockReturnValueOnce({ decision: "deny", reason: "Not yet." });
    await using session = await start({ hooks: { preCompact } });
    await session.config.set("native.model_auto_compact_token_limit", 50_000);
    setup.model.reply({ text: "long", usage: { inputTokens: 60_000 } });
    await session.query("One.");
    await expect(session.query("Two.")).rejects.toThrow("Not yet.");
    const { messages } = await session.query("Three.");
    expect(preCompact).toHaveBeenCalledTimes(2);
    expect(messages).toContainEqual(expect.objectContaining({ subtype: "compacted" }));
  });
});

describe("a conversation", () => {
  test("gets a changed prompt once and new tools on a resume, and keeps the user's instructions", async () => {
    const count = (words) => lastRequest().allText.split(words).length - 1;
    const first = await start({ systemPrompt: "Old orders." });
    await first.query("One.");
    await first.close();
    const late = tool({
      name: "late",
      description: "Late",
      input: z.object({}),
      handler: () => "late answer",
    });
    for (let round = 0; round < 2; round++) {
      await using resumed = await client.resumeSession(first.id, {
        systemPrompt: "New orders.",
        tools: [late],
      });
      setup.model.reply({ name: "late", input: {} });
      await resumed.query("Two.");
      expect(lastRequest().newToolResults[0].content).toContain("late answer");
      await using fork = await resumed.fork();
      await fork.query("Three.");
      expect([count("New orders."), count("The user's own words.")]).toEqual([1, 1]);
    }
  });

  test("takes a prompt that is a little over Codex's limit, and refuses one that would be cut", async () => {
    await using session = await start();
    const tail = "e".repeat(1024 * 1024);
    await expect(session.query(tail + tail)).rejects.toMatchObject({
      result: { error: { code: "invalid_prompt" } },
    });
    await using next = await start();
    await next.query(`head${tail}`);
    const texts = lastRequest().messages.map(({ text }) => text);
    expect([texts.includes("head"), texts.at(-1) === tail]).toEqual([true, true]);
  });

  test("is resumed when Codex has dropped it", async () => {
    await using session = await start();
    await session.query("Remember the heron.");
    await session.raw.request("thread/unsubscribe");
    const { nativeId } = session.info();
    await vi.waitFor(
      async () => expect((await session.raw.request("thread/loaded/list")).data).not.toContain(nativeId),
      30_000,
    );
    await session.query("Again.");
    expect(lastRequest().allText).toContain("Remember the heron.");
    expect(session.info().nativeId).toBe(nativeId);
  });

  test("leaves nothing loaded in Codex, its subagents included", async () => {
    await using watcher = await start();
    const loaded = async () => (await watcher.raw.request("thread/loaded/list")).data.length;
    const before = await loaded();
    const parent = await start();
    setup.model.respond(({ lastUserText, toolResults }) => {
      if (lastUserText.includes("Child.")) return { stall: true };
      return toolResults.length > 0 ? "done" : setup.home.tools.subagent("Child.");
    });
    await parent.query("Delegate.");
    const child = await setup.model.waitForRequest(({ lastUserText }) => lastUserText.includes("Child."));
    await parent.close();
    await child.closed;
    for (let index = 0; index < 10; index++) await (await start()).close();
    await vi.waitFor(async () => expect(await loaded()).toBe(before), 30_000);
  });

  test("sends feedback in a form that Codex reads, and passes on its refusal", async () => {
    await using session = await start();
    await expect(session.feedback({ rating: "bad", text: "Slow." })).rejects.toThrow(
      /disabled by configuration/,
    );
  });

  test("never changed the user's config", () => {
    expect(readFileSync(configPath(), "utf8")).toBe(configBefore);
  });
});

describe("the process", () => {
  test.runIf(process.platform === "linux")(
    "is the native binary, with no secret in its arguments and no nesting marker",
    async () => {
      vi.stubEnv("CODEX_SANDBOX", "seatbelt");
      const cleared = Object.fromEntries(
        Object.keys(process.env)
          .filter((name) => name !== "CODEX_SANDBOX")
          .map((name) => [name, undefined]),
      );
      const backend = codex({
        ...setup.options,
        inheritEnv: true,
        env: { ...cleared, ...setup.options.env },
      });
      await using own = createClient({ backends: [backend] });
      const session = await own.startSession({ cwd: setup.home.cwd, systemPrompt: "Private orders." });
      vi.unstubAllEnvs();
      const read = (name) => readFileSync(`/proc/${session.info().pid}/${name}`, "utf8");
      expect(read("cmdline")).toMatch(/^[^\0]*vendor[^\0]*codex\0app-server/);
      expect(read("cmdline")).not.toMatch(/Private orders|Bearer/);
      expect(read("environ")).not.toContain("CODEX_SANDBOX");
    },
  );

  test("starts several times at once on a new home", async () => {
    await using fresh = await setUpCli("codex");
    const clients = Array.from({ length: 5 }, () => createClient({ backends: [codex(fresh.options)] }));
    const turns = await Promise.allSettled(
      clients.map(async (one) => (await one.startSession({ cwd: fresh.home.cwd })).query("Hi.")),
    );
    await Promise.all(clients.map((one) => one.close()));
    expect(turns.map((turn) => turn.value?.content ?? turn.reason)).toEqual(Array(5).fill("ok"));
  });
});
