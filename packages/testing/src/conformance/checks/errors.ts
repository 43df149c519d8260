import assert from "node:assert/strict";
import type { ErrorCategory } from "@agentyard/core";
import type { ScriptedError } from "../../model/reply.js";
import type { ModelApi } from "../../model/request.js";
import { assertLacks, ofType } from "../assertions.js";
import type { Check, Checks } from "../check.js";
import { assertKnows, PADDING, tell } from "./conversations.js";

/** Far more than a quick failure takes on a busy machine, and far less than an agent's own retries. */
const GIVES_UP_WITHIN_MS = 20_000;

const SPENT_OPENAI: ScriptedError = {
  status: 429,
  type: "insufficient_quota",
  code: "insufficient_quota",
  message: "You exceeded your current quota, please check your plan and billing details.",
};

const SPENT: Record<ModelApi, ScriptedError> = {
  anthropic: { status: 400, message: "Your credit balance is too low to access the Anthropic API." },
  responses: SPENT_OPENAI,
  chat: SPENT_OPENAI,
  gemini: { status: 429, message: "You have exhausted your daily quota on this model." },
};

const TOO_LONG_OPENAI: ScriptedError = {
  status: 400,
  code: "context_length_exceeded",
  message:
    "This model's maximum context length is 200000 tokens. However, your messages resulted in 250000 tokens.",
};

const TOO_LONG: Record<ModelApi, ScriptedError> = {
  anthropic: { status: 400, message: "prompt is too long: 250000 tokens > 200000 maximum" },
  responses: TOO_LONG_OPENAI,
  chat: TOO_LONG_OPENAI,
  gemini: {
    status: 400,
    message: "The input token count (1250000) exceeds the maximum number of tokens allowed (1048576).",
  },
};

function failsFast(category: ErrorCategory, error: (api: ModelApi) => ScriptedError): Check {
  return async (rig) => {
    const session = await rig.start();
    const fact = await tell(rig, session);
    const turn = await rig.turn(session, [], {
      otherwise: ({ api }) => ({ error: error(api) }),
      status: "failed",
    });
    assert.equal(turn.result.error?.category, category);
    assert.ok(turn.result.durationMs < GIVES_UP_WITHIN_MS, "The turn sat through retries that cannot help.");
    assert.equal(turn.text, "", "An error must not pass for the agent's text.");
    await assertKnows(rig, session, [fact]);
  };
}

export const ERROR_CHECKS: Checks = {
  async "an answer that talks about limits is an answer"(rig) {
    const text =
      "API Error: 429 rate_limit_error. You've hit your usage limit · resets 3am. Invalid API key.";
    const turn = await rig.turn(await rig.start(), [text]);
    assert.equal(turn.result.content, text);
    assert.deepEqual(ofType(turn.messages, "error"), []);
  },

  async "a retry is announced, and the turn then completes"(rig) {
    const error = { status: 429, message: "Rate limit reached. Please try again in 1s.", retryAfterMs: 1000 };
    const turn = await rig.turn(await rig.start(), [{ error }, "Recovered."]);
    const [notice] = ofType(turn.messages, "error");
    assert.deepEqual([notice?.category, notice?.willRetry], ["rate_limit", true]);
    assert.equal(turn.text, "Recovered.");
    assertLacks(JSON.stringify(ofType(turn.messages, "thinking")), "Retry", "The thinking");
  },

  async "retries end at the app's limit"(rig) {
    const session = await rig.start({ timeouts: { retryMs: 200 } });
    const error = {
      status: 429,
      message: "Rate limit reached. Please try again in 30s.",
      retryAfterMs: 30_000,
    };
    const turn = await rig.turn(session, [], { otherwise: { error }, status: "failed" });
    assert.equal(turn.result.error?.category, "rate_limit");
    assert.ok(turn.result.durationMs < GIVES_UP_WITHIN_MS, "The turn sat through the delay.");
    await assertKnows(rig, session, []);
  },

  async "a silent model ends in an idle timeout"(rig) {
    const session = await rig.start({ timeouts: { idleMs: 500 } });
    const turn = await rig.turn(session, [], { otherwise: { stall: true }, status: "failed" });
    assert.equal(turn.result.error?.code, "idle_timeout");
  },

  async "a full context is compacted, and the turn is tried again"(rig) {
    const session = await rig.start();
    await tell(rig, session, PADDING);
    await tell(rig, session, PADDING);
    await tell(rig, session);
    const turn = await rig.turn(session, [({ api }) => ({ error: TOO_LONG[api] })]);
    const retried = rig.target.model.requests.at(-1)?.allText ?? "";
    assert.ok(retried.length < turn.first.allText.length, "The request that is tried again must be shorter.");
    await assertKnows(rig, session, []);
  },

  "a refused request fails the turn, and the next one works": failsFast("unknown", () => ({
    status: 400,
    message: "The kettle is not a valid parameter.",
  })),

  "bad credentials fail the turn at once": failsFast("auth_expired", () => ({
    status: 401,
    message: "Invalid API key.",
  })),

  "an exhausted quota fails the turn at once": failsFast("subscription_exhausted", (api) => SPENT[api]),
};
