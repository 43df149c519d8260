import { inspect } from "node:util";
import { Redactor, redact } from "@agentyard/core";
import { enableOpenTelemetry } from "@agentyard/core/otel";
import { SpanStatusCode } from "@opentelemetry/api";
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-base";
import { expect, onTestFinished, test } from "vitest";
import { open, telemetry } from "./support.js";

test.each([
  ["OPENAI_API_KEY", "credential", "encrypt"],
  ["x-api-key", "credential", "encrypt"],
  ["clientSecret", "oauth", "encrypt"],
  ["ID_TOKEN", "oauth", "redact"],
  ["valid_token", "auth", "encrypt"],
  ["AWS_SESSION_TOKEN", "session", "redact"],
  ["Proxy-Authorization", "auth", "redact"],
  ["PGPASSWORD", "credential", "encrypt"],
])("%s is sensitive", (key, category, handling) => {
  expect(new Redactor().keyOf(key)).toMatchObject({ category, handling });
});

test("counts are not secrets, and apps can add keys", () => {
  const usage = { inputTokens: 1, max_tokens: 2, tokenizer: "a" };
  expect(redact({ ...usage, pin: 1234 }, { keys: ["pin"] })).toEqual({ ...usage, pin: "[redacted]" });
});

test.each([
  ["API_KEY=abc123 next", "API_KEY=[redacted] next"],
  ['{"password": "a \\" b", "n": 1}', '{"password": "[redacted]", "n": 1}'],
  ['{\\"token\\":\\"abc\\"}', '{\\"token\\":\\"[redacted]\\"}'],
  ["Authorization: Bearer abcdefghijklmnop", "Authorization: [redacted]"],
  [
    "postgres://app:hunter2@db/x?access_token=abc&a=1",
    "postgres://app:[redacted]@db/x?access_token=[redacted]&a=1",
  ],
  ["Unexpected token in JSON; 200 tokens: fine", "Unexpected token in JSON; 200 tokens: fine"],
])("free text: %s", (text, clean) => {
  expect(redact(text)).toBe(clean);
  expect(redact(clean)).toBe(clean);
});

test("a configured secret shows in no error, event, info or inspected object", async () => {
  const events = telemetry();
  const secrets = ["host-value-1", "session-value-2", "client-value-3"];
  const { fake, client, session } = await open(
    { env: { MY_TOKEN: secrets[1] }, metadata: { password: "p", note: secrets[2] } },
    { onStartHost: ({ protect }) => protect({ API_KEY: secrets[0] }) },
    { secrets: { values: [secrets[2]] } },
  );
  const message = `rejected ${secrets.join(" ")}`;
  fake.reply({ retry: { category: "server_error", message }, error: { category: "unknown", message } });
  const error = await session.query("a private prompt").catch((thrown) => thrown);
  expect(error.message).toBe("rejected [redacted] [redacted] [redacted]");
  const shown = inspect([error, events, session.info(), session, client], { depth: 9 });
  expect(shown).not.toMatch(/-value-|private prompt|'p'/);
  expect(JSON.stringify(session.messages())).not.toContain("-value-");
});

test("turns and tool calls become GenAI spans", async () => {
  const exporter = new InMemorySpanExporter();
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  onTestFinished(enableOpenTelemetry({ tracer: provider.getTracer("test") }));
  const { fake, session } = await open({ backend: "auto", model: "m" }, {}, { telemetry: { prompts: true } });
  fake.reply(
    fake.tools.readFile("a"),
    { text: "hi", usage: { inputTokens: 3, outputTokens: 2, cacheReadTokens: 4 } },
    { error: { category: "rate_limit" } },
  );
  await session.query("go");
  await session.startTurn("fail").result;
  const named = (name) => exporter.getFinishedSpans().filter((span) => span.name === name);
  const [good, bad] = named("invoke_agent fake");
  expect(good.attributes).toMatchObject({
    "gen_ai.operation.name": "invoke_agent",
    "gen_ai.request.model": "m",
    "gen_ai.conversation.id": session.id,
    "gen_ai.usage.input_tokens": 7,
    "gen_ai.usage.output_tokens": 2,
    "gen_ai.input.messages": expect.stringContaining('"go"'),
  });
  expect(named("execute_tool read")[0].parentSpanContext.spanId).toBe(good.spanContext().spanId);
  expect([bad.status.code, bad.attributes["error.type"]]).toEqual([SpanStatusCode.ERROR, "rate_limit"]);
  expect(named("agentyard.routing")).toHaveLength(1);
});

test.each([
  ['cut off: {"api_key": "abcdef', 'cut off: {"api_key": "[redacted]"'],
  ["deploy --api-key abc123 --force", "deploy --api-key [redacted] --force"],
  [`sent ${["eyJhbGciOiJub25l", "eyJzdWIiOiJ4In0", "c2ln"].join(".")} twice`, "sent [redacted] twice"],
  ["pass --api-key to set it", "pass --api-key to set it"],
  ["It needs Bearer authentication.", "It needs Bearer authentication."],
])("free text: %s", (text, clean) => {
  expect(redact(text)).toBe(clean);
});

test("a secret in a list of arguments is known by its flag", () => {
  expect(redact({ args: ["--token", "abc123xyz"], log: "refused abc123xyz" })).toEqual({
    args: ["--token", "[redacted]"],
    log: "refused [redacted]",
  });
});

test("a host can blank the app's secrets while it starts", async () => {
  const onStartHost = (context) => Promise.reject(new Error(context.redact("refused hunter22")));
  await expect(open({}, { onStartHost }, { secrets: { values: ["hunter22"] } })).rejects.toThrow(
    "refused [redacted]",
  );
});
