import { fileURLToPath } from "node:url";
import { runTools, tool } from "@agentyard/core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { connectMcp, type McpConnection, type RunningHttpServer, serveHttp } from "../src/index.js";
import { notes } from "./fixtures/notes.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

describe.each(["stdio", "http"])("a server over %s", (kind) => {
  let server: RunningHttpServer | undefined;
  let connection: McpConnection;
  beforeAll(async () => {
    server = kind === "http" ? await serveHttp(notes) : undefined;
    const args = ["--import", "tsx", path("fixtures/stdio-server.ts")];
    connection = await connectMcp(
      server
        ? { url: server.url, headers: server.headers }
        : { command: process.execPath, args, cwd: path("../../..") },
    );
  });
  afterAll(async () => {
    await connection.close();
    await server?.close();
  });

  test("names itself", () => {
    expect(connection.server).toEqual({ name: "notes", version: "1.2.3", instructions: "Keeps notes." });
  });

  test("runs tools, and bad input is an error result", async () => {
    const calls = [{ a: 1, b: 2 }, { a: "1" }].map((toolInput) => ({
      toolUseId: "1",
      toolName: "n_add",
      toolInput,
    }));
    const [good, bad] = await runTools(calls, await connection.tools({ prefix: "n_" }), {
      timeoutMs: Infinity,
    });
    expect(good).toMatchObject({ content: "103", isError: false });
    expect(bad).toMatchObject({ content: expect.stringContaining("Invalid input"), isError: true });
  });

  test("is believed about read-only tools only on request", async () => {
    expect((await connection.tools())[0].readOnly).toBe(false);
    expect((await connection.tools({ trustReadOnly: true }))[0].readOnly).toBe(true);
  });

  test("serves resources and templates", async () => {
    expect(await connection.listResources()).toMatchObject([{ uri: "notes://logo" }]);
    expect(await connection.listResourceTemplates()).toMatchObject([{ uriTemplate: "notes://day/{day}" }]);
    expect(await connection.readResource("notes://logo")).toMatchObject([
      { blob: "AP8=", mimeType: "image/png" },
    ]);
    expect(await connection.readResource("notes://day/monday")).toMatchObject([{ text: "Notes of monday" }]);
    await expect(connection.readResource("notes://none")).rejects.toMatchObject({
      code: "mcp_request_failed",
    });
  });

  test("serves prompts", async () => {
    expect(await connection.listPrompts()).toMatchObject([
      { name: "greet", arguments: [{ name: "who", required: true }] },
    ]);
    expect((await connection.getPrompt("greet", { who: "all" })).messages).toEqual([
      { role: "user", content: { type: "text", text: "Greet all" } },
    ]);
    await expect(connection.getPrompt("greet")).rejects.toThrow(/who/);
  });
});

test("HTTP asks for the secret unless told not to", async () => {
  await using locked = await serveHttp(notes);
  await expect(connectMcp({ url: locked.url })).rejects.toMatchObject({ code: "mcp_connect_failed" });
  await using open = await serveHttp(notes, { secret: false });
  await using connection = await connectMcp({ url: open.url });
  expect(await connection.listTools()).toHaveLength(1);
  await expect(serveHttp(notes, { port: Number(new URL(open.url).port) })).rejects.toMatchObject({
    code: "listen_failed",
  });
});

test("aborting a call aborts the tool's signal", async () => {
  const abort = new AbortController();
  let aborted: Promise<unknown> | undefined;
  const handler = (_input, { signal }) => {
    aborted = new Promise((resolve) => signal.addEventListener("abort", resolve));
    abort.abort();
    return aborted;
  };
  await using server = await serveHttp({
    name: "slow",
    tools: [tool({ name: "wait", description: "", handler })],
  });
  await using connection = await connectMcp({ url: server.url, headers: server.headers });
  await expect(connection.callTool("wait", {}, { signal: abort.signal })).rejects.toMatchObject({
    code: "aborted",
  });
  await aborted;
});

test.each([
  [{ name: "x", tool: [] }, {}, /Did you mean "tools"/],
  [{ name: "x", tools: [notes.tools[0], notes.tools[0]] }, {}, /its own name/],
  [{ name: "x", resources: [{ name: "r", uri: "a://{open", read: () => "" }] }, {}, /template/i],
  [notes, { host: "0.0.0.0", secret: false }, /needs one/],
])("refuses bad options %#", async (definition, options, message) => {
  await expect(serveHttp(definition, options)).rejects.toMatchObject({
    code: "invalid_options",
    message: expect.stringMatching(message),
  });
});
