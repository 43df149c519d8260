import { codex } from "@agentyard/codex";
import { createClient, tool } from "@agentyard/core";
import { expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { startRealtimeServer } from "./realtime-server.js";

const KEY = "scripted-realtime-key";
const eventually = (check) => vi.waitFor(check, 30_000);

async function setUp(sessionOptions = {}, serverOptions = {}) {
  const server = await startRealtimeServer(serverOptions);
  const client = createClient({ backends: [codex({ transport: "realtime", apiKey: KEY, url: server.url })] });
  onTestFinished(async () => {
    await client.close();
    await server[Symbol.asyncDispose]();
  });
  const seen = [];
  const onMessage = (message) => seen.push(message);
  const session = await client.startSession({ backend: "codex", onMessage, ...sessionOptions });
  const answer = (text) => () => {
    server.write(text);
    server.finish();
  };
  return { server, session, seen, answer };
}

test("a turn streams text, runs an in-process tool under the gate, and sums its usage", async () => {
  const add = tool({
    name: "add",
    description: "Adds",
    input: z.object({ n: z.number() }),
    handler: ({ n }) => `${n + 1}`,
  });
  const onPermission = () => ({ decision: "allow", toolInput: { n: 41 } });
  const approvals = { add: { ask: true } };
  const { server, session, answer } = await setUp({
    tools: [add],
    systemPrompt: "Be brief.",
    model: "gpt-realtime-mini",
    onPermission,
    approvals,
  });
  const call = { type: "function_call", name: "add", call_id: "c", arguments: '{"n":1}' };
  server.responses.push(() => server.finish({ output: [call] }), answer("It is 42."));
  expect(await session.query("Add.")).toMatchObject({
    content: "It is 42.",
    usage: { inputTokens: 20, outputTokens: 10, cacheReadTokens: 4 },
  });
  expect(server.connections).toEqual([{ url: "/?model=gpt-realtime-mini", authorization: `Bearer ${KEY}` }]);
  expect(server.of("session.update")[0].session).toMatchObject({
    instructions: "Be brief.",
    tools: [{ name: "add" }],
  });
  expect(
    server.of("conversation.item.create").map(({ item }) => item.output ?? item.content[0].text),
  ).toEqual(["Add.", "42"]);
});

test("speech goes in, and audio and transcripts come out", async () => {
  const { server, session, seen } = await setUp();
  const { realtime } = session;
  await expect(realtime.commit()).rejects.toMatchObject({ code: "realtime_not_started" });
  await expect(realtime.start({ voice: "nobody" })).rejects.toThrow("Unknown voice.");
  await realtime.start({ voice: "cedar" });
  await expect(realtime.appendAudio(Uint8Array.of(1))).rejects.toMatchObject({ code: "invalid_options" });
  await realtime.appendAudio(Uint8Array.of(9, 1, 2).subarray(1));
  await realtime.appendText("And this.");
  server.responses.push(() => server.speak("Well"));
  await realtime.commit();
  await eventually(() =>
    expect(seen).toContainEqual({ type: "transcript", role: "assistant", content: "Well" }),
  );
  expect(seen).toContainEqual({ type: "audio", data: "AAAA", sampleRate: 24_000 });
  expect(server.of("session.update").at(-1).session.audio.output.voice).toBe("cedar");
  expect(server.of("input_audio_buffer.append")).toEqual([
    { type: "input_audio_buffer.append", audio: "AQI=" },
  ]);
  expect(server.of("input_audio_buffer.commit")).toHaveLength(1);

  await realtime.interrupt();
  await eventually(() =>
    expect(seen.at(-1)).toMatchObject({ subtype: "realtime_done", data: { status: "interrupted" } }),
  );
  await realtime.stop();
  await eventually(() => expect(server.open()).toBe(0));
});

test("an interrupted turn ends, and the next one works", async () => {
  const { server, session, answer } = await setUp();
  server.responses.push(() => void session.interrupt(), answer("Next."));
  expect((await session.query("One.")).status).toBe("interrupted");
  expect((await session.query("Two.")).content).toBe("Next.");
});

test("a lost connection fails its turn, and the next one is told what came before", async () => {
  const { server, session, answer } = await setUp();
  server.responses.push(answer("Noted."), server.drop, answer("The heron."));
  await session.query("Remember the heron.");
  await expect(session.query("Two.")).rejects.toMatchObject({ category: "server_error" });
  expect((await session.query("Which bird?")).content).toBe("The heron.");
  expect(server.of("conversation.item.create").at(-1).item.content[0].text).toContain("Remember the heron.");
});

test("errors keep their category and never show the key", async () => {
  const { server, session } = await setUp();
  const error = {
    type: "invalid_request_error",
    code: "insufficient_quota",
    message: `No credit for ${KEY}.`,
  };
  server.responses.push(() => server.send({ type: "error", event_id: "e", error }));
  const thrown = await session.query("Hi.").catch((reason) => reason);
  expect(thrown.category).toBe("subscription_exhausted");
  expect(JSON.stringify(thrown.result)).not.toContain(KEY);

  const refused = await setUp({}, { refuse: 401 });
  await expect(refused.session.query("Hi.")).rejects.toMatchObject({ category: "auth_expired" });
  await expect(refused.session.realtime.start()).rejects.toMatchObject({ code: "not_logged_in" });
});

test("a missing key names the fix", async () => {
  await using client = createClient({ backends: [codex({ transport: "realtime", inheritEnv: false })] });
  expect((await client.probe()).codex).toMatchObject({ loggedIn: false });
  await expect(client.startSession({ backend: "codex" })).rejects.toThrow(/OPENAI_API_KEY/);
});
