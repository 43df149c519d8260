import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { detectProjectFiles, extensions, importProjectFiles } from "@agentyard/core";
import { fakeBackend } from "@agentyard/testing";
import { describe, expect, test, vi } from "vitest";
import { clientOf, folder, open } from "./support.js";

describe("config", () => {
  test("a write changes the next turn, keeps the history, and is all or nothing", async () => {
    const { fake, session } = await open(
      {},
      { services: { nativeConfig: async () => [{ key: "a.b", type: "number" }] } },
    );
    await session.query("apple");
    await session.config.update({ model: "m", systemPrompt: "new", native: { a: { b: 1 } } });
    await expect(session.config.batch({ model: "other", permissionMode: "yolo" })).rejects.toMatchObject({
      code: "invalid_options",
    });
    await expect(session.config.set("modle", "x")).rejects.toThrow(/Did you mean "model"/);
    await session.query("next");
    expect(fake.turns[1]).toMatchObject({
      request: { model: "m" },
      config: { systemPrompt: "new", native: { "a.b": 1 } },
    });
    expect(fake.turns[1].history[0].text).toBe("apple");
    await session.config.set("model", null);
    expect(session.config.read()).toEqual({
      systemPrompt: "new",
      permissionMode: "default",
      native: { a: { b: 1 } },
    });
    expect((await session.config.keys()).map(({ key }) => key)).toContain("native.a.b");
  });

  test("passes the configChange hook, and persists only on request", async () => {
    const write = vi.fn(async () => {});
    const configChange = ({ changes }) =>
      changes.permissionMode ? { decision: "deny", reason: "fixed" } : undefined;
    const services = {
      nativeConfig: async () => [],
      persistConfig: { read: async () => ({ api_key: "abc" }), write },
    };
    const { client, session } = await open({ hooks: { configChange } }, { services });
    await expect(session.setPermissionMode("bypassPermissions")).rejects.toMatchObject({ code: "denied" });
    await session.config.set("native.a", 1);
    await session.config.set("native.b", 2, { persist: true });
    expect(write.mock.calls).toEqual([[{ b: 2 }, session.cwd]]);
    expect(await client.backend("fake").readConfig()).toEqual({ api_key: "[redacted]" });
  });

  test("client defaults apply on the default backend only", async () => {
    const client = clientOf([fakeBackend({ id: "a" }), fakeBackend({ id: "b" })], {
      defaults: { backend: "b", model: "m" },
    });
    expect((await client.startSession()).info()).toMatchObject({ backend: "b", model: "m" });
    expect((await client.startSession({ backend: "a" })).info().model).toBeUndefined();
  });
});

test("an MCP server can be toggled", async () => {
  const { fake, session } = await open({ mcpServers: { one: { command: "a" }, two: { command: "b" } } });
  await session.mcp.toggle("one", false);
  expect(Object.keys(fake.opened.at(-1).mcpServers)).toEqual(["two"]);
  await expect(session.mcp.reconnect("three")).rejects.toMatchObject({ code: "invalid_options" });
});

test("exec passes the gate", async () => {
  const exec = async (command) => ({
    result: Promise.resolve({ exitCode: 0, output: command }),
    stop: async () => {},
  });
  const onPermission = ({ command }) =>
    command === "ls" ? { decision: "allow", toolInput: { command: "ls -l" } } : { decision: "deny" };
  const { session } = await open({ onPermission }, { services: { exec } });
  expect((await (await session.exec("ls")).result).output).toBe("ls -l");
  await expect(session.exec("other")).rejects.toMatchObject({ code: "denied" });
});

test("a review sees the diff, cannot write, and leaves the conversation alone", async () => {
  const cwd = folder({ "a.txt": "old\n" });
  for (const args of [
    ["init", "-q"],
    ["add", "."],
  ])
    execFileSync("git", args, { cwd });
  writeFileSync(join(cwd, "a.txt"), "risky\n");
  const { fake, session } = await open({ cwd, permissionMode: "bypassPermissions" });
  const review = {
    summary: "One fault.",
    findings: [{ title: "t", body: "b", severity: "high", path: "a.txt", line: 1 }],
  };
  fake.reply(fake.tools.writeFile("a.txt", ""), JSON.stringify(review));
  expect(await session.review()).toEqual(review);
  expect(fake.turns[0]).toMatchObject({
    prompt: expect.stringContaining("+risky"),
    toolResults: [{ isError: true }],
  });
  expect(session.messages()).toEqual([]);
  for (const sha of ["--output=x", "nope"])
    await expect(session.review({ type: "commit", sha })).rejects.toMatchObject({ code: "invalid_options" });
});

test("a plugin's skills, agents and commands reach the agent", async () => {
  const plugin = folder({
    "skills/pdf/SKILL.md":
      "\ufeff---\r\nname: pdf\r\ndescription: Use it: for forms\r\n---\r\nFill each field.",
    "agents/critic.md": "---\ndescription: Finds faults\n---\nYou are a critic.",
    "commands/fix.md": "Fix $1 now: $ARGUMENTS",
  });
  const { fake, session } = await open({
    middleware: [await extensions({ plugins: [plugin] })],
    permissionMode: "bypassPermissions",
  });
  fake.reply(
    {
      toolCalls: [
        { name: "load_skill", input: { name: "pdf" } },
        { name: "run_agent", input: { agent: "critic", task: "judge" } },
      ],
    },
    "too long",
    "done",
  );
  await session.query("/fix $& bugs");
  expect(fake.turns).toMatchObject([
    {
      prompt: "Fix $& now: $& bugs",
      toolResults: [{ content: expect.stringContaining("Fill each field.") }, { content: "too long" }],
    },
    { prompt: "judge", config: { systemPrompt: "You are a critic." } },
  ]);
  expect(fake.turns[0].config.systemPrompt).toContain("- pdf: Use it: for forms");
  expect(await session.catalog.list("command")).toMatchObject([{ name: "fix" }]);
});

describe("other tools' files", () => {
  const project = () =>
    folder({
      "AGENTS.md": Buffer.from("\ufeffUse tabs.\r\nÜber alles.\r\n", "utf16le"),
      "CLAUDE.md": "\ufeffUse tabs.\nÜber alles.",
      ".cursor/rules/ts.mdc": "---\nglobs: *.ts\nalwaysApply: false\n---\nNo enums.",
      ".mcp.json":
        // biome-ignore lint/suspicious/noTemplateCurlyInString: the file's own syntax
        '\ufeff{\r\n// ours\r\n"mcpServers": { "db": { "command": "db", "args": ["${NO_SUCH_VARIABLE:-x}", 1], }, } }',
    });

  test("are read as people save them, and servers only by choice", async () => {
    const root = project();
    expect((await detectProjectFiles(root)).map(({ path }) => path)).toEqual([
      "AGENTS.md",
      "CLAUDE.md",
      ".cursor/rules/ts.mdc",
      ".mcp.json",
    ]);
    const { middleware, mcpServers } = await importProjectFiles(root);
    expect(middleware.systemPrompt.match(/Use tabs\.\nÜber alles\./g)).toHaveLength(1);
    expect(middleware.systemPrompt).toContain("files that match *.ts)\nNo enums.");
    expect(mcpServers).toEqual({});
    expect((await importProjectFiles(root, { mcpServers: true })).mcpServers).toEqual({
      db: { command: "db", args: ["x", "1"] },
    });
  });

  test("a fault names its file and line", async () => {
    await expect(
      importProjectFiles(folder({ ".mcp.json": '{\n"a": \n}' }), { mcpServers: true }),
    ).rejects.toThrow(/\.mcp\.json.*line 3/);
    await expect(
      importProjectFiles(folder({ "AGENTS.md": Buffer.from("a\ncafé au lait", "latin1") })),
    ).rejects.toThrow(/AGENTS\.md.*line 2.*Save it as UTF-8/);
    const root = folder();
    symlinkSync(join(folder({ key: "private" }), "key"), join(root, "AGENTS.md"));
    await expect(importProjectFiles(root)).rejects.toThrow(/outside the project/);
  });
});
