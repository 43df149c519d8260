import { request } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Bridge, createBridge } from "../src/index.js";

const tools = [{ name: "echo", description: "Echoes", inputSchema: { type: "object" } }];
const echo = { tools, callTool: async (_name, input) => ({ content: input.text, isError: false }) };
let bridge: Bridge;
beforeAll(async () => {
  bridge = await createBridge();
});
afterAll(() => bridge.close());

/** Posts as a client of 2025 does. `fetch` cannot set `Host`. */
function post({ url, headers }, method, params, more = {}) {
  const accept = "application/json, text/event-stream";
  return new Promise((resolve, reject) => {
    const options = {
      method: "POST",
      headers: { "content-type": "application/json", accept, ...headers, ...more },
    };
    request(url, options, async (response) => {
      const text = await response
        .setEncoding("utf8")
        .toArray()
        .then((parts) => parts.join(""), reject);
      resolve({ status: response.statusCode, ...JSON.parse(/^data: (.+)$/m.exec(text)?.[1] ?? "{}") });
    })
      .on("error", reject)
      .end(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }));
  });
}

test.each(["2024-11-05", "2025-03-26", "2025-06-18", "2025-11-25"])(
  "serves a client of %s",
  async (protocolVersion) => {
    const entry = bridge.register(echo);
    const hello = { protocolVersion, capabilities: {}, clientInfo: { name: "old", version: "1" } };
    expect((await post(entry, "initialize", hello)).result.protocolVersion).toBe(protocolVersion);
    const version = { "mcp-protocol-version": protocolVersion };
    expect((await post(entry, "tools/list", {}, version)).result.tools).toEqual(tools);
    const { result } = await post(entry, "tools/call", { name: "echo", arguments: { text: "é😀" } }, version);
    expect(result).toEqual({ content: [{ type: "text", text: "é😀" }], isError: false });
  },
);

test("one session's secret does not open another's tools", async () => {
  const [mine, other] = [bridge.register(echo), bridge.register(echo)];
  expect((await post({ url: other.url, headers: mine.headers }, "tools/list")).status).toBe(401);
  expect((await post({ url: other.url }, "tools/list")).status).toBe(401);
  mine.close();
  expect((await post(mine, "tools/list")).status).toBe(404);
  expect((await post(other, "tools/list")).status).toBe(200);
});

test.each([{ host: "site.example" }, { origin: "https://site.example" }, { origin: "null" }])(
  "refuses %o",
  async (header) => {
    expect((await post(bridge.register(echo), "tools/list", {}, header)).status).toBe(403);
  },
);

test("takes a large call, and refuses one over the limit", async () => {
  const entry = bridge.register(echo);
  const text = "x".repeat(5_000_000);
  const { result } = await post(entry, "tools/call", { name: "echo", arguments: { text } });
  expect(result.content[0].text.length).toBe(text.length);
  const declared = { "content-length": String(33 * 1024 * 1024) };
  expect((await post(entry, "tools/list", {}, declared)).status).toBe(413);
});

test("a throw and an unknown name are error results", async () => {
  const entry = bridge.register({ tools, callTool: () => Promise.reject(new Error("broken")) });
  expect((await post(entry, "tools/call", { name: "echo" })).result).toMatchObject({
    isError: true,
    content: [{ text: "broken" }],
  });
  expect((await post(entry, "tools/call", { name: "ecko" })).result.content[0].text).toContain(
    'Did you mean "echo"',
  );
});

test("closing a registration drops its open call and aborts the signal", async () => {
  let aborted: Promise<unknown> | undefined;
  const entry = bridge.register({
    tools,
    callTool(_name, _input, { signal }) {
      aborted = new Promise((resolve) => signal.addEventListener("abort", resolve));
      entry.close();
      return new Promise(() => {});
    },
  });
  await expect(post(entry, "tools/call", { name: "echo" })).rejects.toThrow();
  await aborted;
});

test("a closed bridge takes no more sessions", async () => {
  const own = await createBridge();
  await Promise.all([own.close(), own.close()]);
  expect(() => own.register(echo)).toThrow(/closed/);
});
