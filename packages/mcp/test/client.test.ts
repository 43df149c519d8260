import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { runTools } from "@agentyard/core";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { asTools } from "../src/client/as-tools.js";
import { connectMcp, type McpConnection } from "../src/index.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const run = promisify(execFile);
const everything = createRequire(import.meta.url).resolve(
  "@modelcontextprotocol/server-everything/dist/index.js",
);
const targets = { stdio: { command: process.execPath, args: [everything, "stdio"] }, http: { url: "" } };
const textOf = (result) => result.content.map(({ text }) => text).join("\n");
const patiently = { timeout: 60_000 };

// The reference server would listen on every interface, and does not tell the port that it got.
const ON_LOOPBACK = `
  import { Server } from "node:net";
  const { listen } = Server.prototype;
  Server.prototype.listen = function () {
    return listen.call(this, 0, "127.0.0.1", () => process.send(this.address().port));
  };`;
let httpServer: ChildProcess;
beforeAll(async () => {
  const args = [
    "--import",
    `data:text/javascript,${encodeURIComponent(ON_LOOPBACK)}`,
    everything,
    "streamableHttp",
  ];
  httpServer = spawn(process.execPath, args, { env: {}, stdio: ["ignore", "ignore", "ignore", "ipc"] });
  targets.http.url = `http://127.0.0.1:${(await once(httpServer, "message"))[0]}/mcp`;
});
afterAll(() => void httpServer.kill());

describe.each(["stdio", "http"])("the reference server over %s", (kind) => {
  let connection: McpConnection;
  beforeAll(async () => {
    vi.stubEnv("APP_ONLY_VALUE", "private");
    connection = await connectMcp({
      ...targets[kind],
      roots: [tmpdir()],
      onSampling({ messages }) {
        if (messages[0].content.text.includes("refuse")) throw new Error("not today");
        return "sampled reply";
      },
    });
  });
  afterAll(() => connection.close());

  test("lends its tools", async () => {
    const calls = [
      ["get-sum", { a: 2, b: 40 }],
      ["get-sum", {}],
      ["get-tiny-image", {}],
      ["get-env", {}],
    ].map(([toolName, toolInput]) => ({ toolUseId: "1", toolName, toolInput }));
    const [sum, bad, image, env] = await runTools(calls, await connection.tools(), { timeoutMs: Infinity });
    expect(sum).toMatchObject({ content: expect.stringContaining("42"), isError: false });
    expect(bad.isError).toBe(true);
    expect(image.content).toContain("[image of type image/png");
    expect(env.content).not.toContain("APP_ONLY_VALUE");
  });

  test("reads resources and prompts", async () => {
    const [{ uri }] = await connection.listResources();
    expect((await connection.readResource(uri))[0].text).toBeTruthy();
    expect((await connection.listResourceTemplates()).length).toBeGreaterThan(0);
    expect((await connection.listPrompts()).map(({ name }) => name)).toContain("args-prompt");
    expect(JSON.stringify(await connection.getPrompt("args-prompt", { city: "Oslo" }))).toContain("Oslo");
  });

  test("gets the roots, and their changes", async () => {
    const roots = async () => textOf(await connection.callTool("get-roots-list"));
    await expect.poll(roots, patiently).toContain(pathToFileURL(tmpdir()).href);
    await connection.setRoots([{ uri: "file:///projects/other", name: "other" }]);
    await expect.poll(roots, patiently).toContain("file:///projects/other");
  });

  test("samples through the app, which may decline", async () => {
    const sample = async (prompt) =>
      textOf(await connection.callTool("trigger-sampling-request", { prompt }));
    expect(await sample("hello")).toContain("sampled reply");
    expect(await sample("refuse")).toContain("not today");
  });

  test("reports progress, and times out", async () => {
    const slow = (input, options) => connection.callTool("trigger-long-running-operation", input, options);
    const onProgress = vi.fn(() => Promise.reject(new Error("changes nothing")));
    await slow({ duration: 0.3, steps: 3 }, { onProgress });
    expect(onProgress).toHaveBeenCalledWith(expect.objectContaining({ progress: 1, total: 3 }));
    await expect(slow({ duration: 60, steps: 1 }, { timeoutMs: 20 })).rejects.toMatchObject({
      code: "request_timeout",
    });
  });

  test("refuses calls once closed", async () => {
    await connection.close();
    await expect(connection.listTools()).rejects.toMatchObject({ code: "mcp_closed" });
  });
});

test("an idle app exits, and its stdio server goes with it", async () => {
  const mark = crypto.randomUUID();
  // The timer makes this a server that would outlive the end of its input.
  const stubborn = {
    command: process.execPath,
    args: ["--import", "data:text/javascript,setInterval(()=>{},1e6)", everything, "stdio", mark],
  };
  const args = ["--import", "tsx", path("fixtures/idle-app.ts"), JSON.stringify([stubborn, targets.http])];
  expect((await run(process.execPath, args, { cwd: path("../../..") })).stdout).toBe("connected\n");
  await expect
    .poll(async () => (await run("ps", ["-Aww", "-o", "args="])).stdout.includes(mark), patiently)
    .toBe(false);
});

test.each([
  [{ command: "no-such-mcp-server" }, "mcp_connect_failed", /could not be started/],
  [
    { command: process.execPath, args: ["-e", "console.error('no settings'); process.exit(3)"] },
    "mcp_connect_failed",
    /code 3. no settings/,
  ],
  [
    { command: process.execPath, args: ["-e", "setInterval(() => {}, 1e6)"], timeoutMs: 50 },
    "request_timeout",
    /timeoutMs/,
  ],
  [{}, "invalid_options", /a command, or else a url/],
  [{ url: "ftp://localhost" }, "invalid_options", /url/],
])("says why it cannot connect %#", async (options, code, message) => {
  await expect(connectMcp(options)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test("names that agents would refuse are made valid and distinct", () => {
  const listed = ["a.b", "a/b", "x".repeat(60), "x".repeat(61)].map((name) => ({
    name,
    inputSchema: { type: "object" },
  }));
  expect(asTools(listed, vi.fn(), {}).map(({ name }) => name)).toEqual([
    "a_b",
    "a_b_2",
    "x".repeat(48),
    `${"x".repeat(42)}_2`,
  ]);
});
