import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { codex } from "@agentyard/codex";
import { type Client, createClient } from "@agentyard/core";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { startRealtimeServer } from "../../packages/codex/test/realtime-server.js";
import { type CliSetup, setUpCli } from "../support/clis.js";

const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";
let setup: CliSetup;
let client: Client;
const start = (options = {}) =>
  client.startSession({
    backend: "exec",
    cwd: setup.home.cwd,
    permissionMode: "bypassPermissions",
    ...options,
  });

beforeAll(async () => {
  setup = await setUpCli("codex");
  client = createClient({
    backends: [codex({ ...setup.options, id: "exec", transport: "exec" }), codex(setup.options)],
  });
});
beforeEach(() => setup.model.reset());
afterAll(async () => {
  await client?.close();
  await setup?.close();
});

describe("the exec transport", () => {
  test("refuses a session that needs the gate", async () => {
    await expect(start({ permissionMode: "default" })).rejects.toMatchObject({ code: "unsupported" });
    await expect(start({ hooks: { preToolUse: () => undefined } })).rejects.toMatchObject({
      code: "unsupported",
    });
  });

  test("runs tools, and keeps the conversation through an interrupt and a resume", async () => {
    const { model, home } = setup;
    const session = await start();
    model.reply(
      { thinking: "Hm.", toolCalls: [home.tools.shell("echo 漢字 | tee made")] },
      home.tools.todos([{ content: "Rest", status: "completed" }]),
      "Made 🎉",
    );
    const first = await session.query("--help is my word");
    expect(existsSync(join(home.cwd, "made"))).toBe(true);
    expect(first).toMatchObject({ content: "Made 🎉", usage: { inputTokens: 30, outputTokens: 15 } });
    expect(first.messages).toEqual(
      expect.arrayContaining(
        [
          { type: "thinking", content: "Hm." },
          { type: "tool_use", kind: "shell", command: "echo 漢字 | tee made" },
          { type: "tool_result", content: "漢字\n", isError: false },
          { type: "todo", items: [{ content: "Rest", status: "completed" }] },
        ].map((fields) => expect.objectContaining(fields)),
      ),
    );

    await session.setModel(home.otherModel);
    await session.setEffort("high");
    const second = await session.query("Look.", { attachments: [{ data: PIXEL, mediaType: "image/png" }] });
    expect(second.usage).toMatchObject({ inputTokens: 10, outputTokens: 5 });
    expect(model.requests.at(-1)).toMatchObject({
      model: home.otherModel,
      body: { reasoning: { effort: "high" } },
    });
    expect(model.requests.at(-1).attachments).toHaveLength(1);

    model.reply({ stall: true });
    const stalled = session.startTurn("Stall.");
    await model.waitForRequest(({ lastUserText }) => lastUserText.includes("Stall."));
    await session.interrupt();
    expect((await stalled.result).status).toBe("interrupted");

    await session.close();
    await using resumed = await client.resumeSession(session.id);
    await resumed.query("Again.");
    expect(resumed.info().nativeId).toBe(first.native.id);
    expect(model.requests.at(-1).allText).toContain("--help is my word");
  });

  test("reports a retry, and a failure with its category, from the chosen provider", async () => {
    const provider = `[model_providers.second]\nname = "Second"\nbase_url = "${setup.model.url}/second/v1"\n`;
    appendFileSync(join(setup.home.path, ".codex/config.toml"), provider);
    await using session = await start({ provider: "second" });
    setup.model.reply(
      { error: { status: 429, retryAfterMs: 1 } },
      { error: { status: 429, code: "insufficient_quota" } },
    );
    const error = await session.query("Hi.").catch((thrown) => thrown);
    expect(error.category).toBe("subscription_exhausted");
    expect(setup.model.requests[0].path).toBe("/second/v1/responses");
    expect(session.messages()).toContainEqual(
      expect.objectContaining({ category: "rate_limit", willRetry: true }),
    );
  });
});

test("the app-server's realtime calls carry speech both ways", async () => {
  await using server = await startRealtimeServer();
  const heard = [];
  await using session = await start({ backend: "codex", onMessage: (message) => heard.push(message) });
  await session.config.set("native.experimental_realtime_ws_base_url", server.url);
  await expect(session.realtime.appendText("Early.")).rejects.toMatchObject({ code: "realtime_not_started" });
  await expect(session.realtime.start({ voice: "cedar" })).rejects.toMatchObject({ code: "unsupported" });
  await session.realtime.start();
  await session.realtime.appendText("Hello.");
  await session.realtime.appendAudio(Uint8Array.of(1, 2));
  await session.realtime.commit();
  await vi.waitFor(() => expect(server.of("input_audio_buffer.append")).toHaveLength(2), 30_000);
  expect(server.of("input_audio_buffer.append")[0].audio).toBe("AQI=");
  await vi.waitFor(
    () => expect(JSON.stringify(server.of("conversation.item.create"))).toContain("Hello."),
    30_000,
  );

  server.speak("Hi there");
  await vi.waitFor(() => expect(heard.filter(({ type }) => type === "transcript")).toHaveLength(1), 30_000);
  expect(heard).toContainEqual({ type: "audio", data: "AAAA", sampleRate: 24_000 });
  expect(heard).toContainEqual({ type: "transcript", role: "assistant", content: "Hi there" });
  await expect(session.realtime.interrupt()).rejects.toMatchObject({ code: "unsupported" });
  await session.realtime.stop();
  await vi.waitFor(() => expect(server.open()).toBe(0), 30_000);
  expect((await session.query("Still there?")).content).toBe("ok");
});
