import { fileURLToPath } from "node:url";
import { codex } from "@agentyard/codex";
import { createClient } from "@agentyard/core";
import { expect, onTestFinished, test, vi } from "vitest";
import { startBridge } from "../src/gate/bridge.js";

const cliPath = fileURLToPath(new URL("./fake-app-server.mjs", import.meta.url));

async function start(options = {}, env = {}) {
  const client = createClient({ backends: [codex({ cliPath, inheritEnv: false, env })] });
  onTestFinished(() => client.close());
  const seen = [];
  const onMessage = (message) => seen.push(message);
  return { client, seen, session: await client.startSession({ backend: "codex", onMessage, ...options }) };
}

test("what is unknown is passed on as raw, and every request is answered", async () => {
  const { content, messages } = await (await start()).session.query("drift");
  expect(content).toBe("-32601,-32601");
  const raw = messages.filter(({ type }) => type === "raw").map(({ event }) => event.method);
  expect(raw.sort()).toEqual(["item/completed", "novel/event", "novel/global", "novel/request"]);
});

test("a turn whose ending is lost is settled from what Codex stored", async () => {
  const { session } = await start();
  expect(await session.query("lostEnding")).toMatchObject({ status: "completed", content: "Half and whole" });
  await expect(session.query("lostTurn")).rejects.toThrow(/went idle/);
  expect((await session.query("next")).content).toBe("ok");
});

test("another turn's words and ending stay out of the user's turn", async () => {
  const { session, seen } = await start();
  const { content, messages } = await session.query("others");
  expect(content).toBe("Mine");
  expect(JSON.stringify(messages)).not.toMatch(/Stale|Stranger/);
  expect(seen).toContainEqual(expect.objectContaining({ subtype: "background", content: "Stale" }));
});

test("history that is replayed on a resume is not new output", async () => {
  const { client, session } = await start();
  await session.query("first");
  await session.close();
  const seen = [];
  const resumed = await client.resumeSession(session.id, { onMessage: (message) => seen.push(message) });
  expect((await resumed.query("second")).content).toBe("ok");
  expect(JSON.stringify(seen)).not.toContain("Replayed");
});

test.each([
  [{ decision: "allow" }, "accept"],
  [{ decision: "deny" }, "decline"],
  [{ decision: "allow", toolInput: { command: "true" } }, "decline"],
])("the parent's gate answers for a subagent that nothing announced: %j", async (answer, sent) => {
  const onPermission = vi.fn(() => answer);
  expect((await (await start({ onPermission })).session.query("child")).content).toBe(sent);
  expect(onPermission.mock.calls[0][0]).toMatchObject({ command: "rm -f a", parentToolUseId: "grandchild" });
});

test("an MCP server's form is put as questions", async () => {
  const { session } = await start({ onQuestion: () => ({ answers: ["M", "3"] }) });
  expect(JSON.parse((await session.query("form")).content)).toEqual({
    action: "accept",
    content: { size: "M", count: 3 },
  });
});

test("an interrupt before Codex has started the turn waits for it, and may come twice or late", async () => {
  const { session, seen } = await start({ timeouts: { interruptMs: 60_000 } });
  const { pid } = session.info();
  const turn = session.startTurn("slowStart");
  await vi.waitFor(() => expect(seen.at(-1).subtype).toBe("warning"), { timeout: 30_000, interval: 5 });
  await Promise.all([session.interrupt(), session.interrupt()]);
  expect((await turn.result).status).toBe("interrupted");
  await session.interrupt();
  expect((await session.query("next")).content).toBe("ok");
  expect(session.info().pid).toBe(pid);
});

test("a Codex that will not run the hook is refused", async () => {
  await expect(start({}, { NO_HOOKS: "1" })).rejects.toThrow(/will not run the hook/);
});

test("the bridge serves only a live secret, and no web page", async () => {
  const bridge = await startBridge(1024);
  onTestFinished(bridge.close);
  const { url, authorization, close } = bridge.register({ tools: [], call: vi.fn() });
  const post = (headers, body = '{"id":1,"method":"ping"}') =>
    fetch(url, { method: "POST", headers, body }).then(
      ({ status }) => status,
      () => "dropped",
    );
  expect(await post({ authorization })).toBe(200);
  expect(await post({})).toBe(403);
  expect(await post({ authorization, origin: "https://example.com" })).toBe(403);
  expect(await post({ authorization }, " ".repeat(2048))).toBe("dropped");
  close();
  expect(await post({ authorization })).toBe(403);
});
