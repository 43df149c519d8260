import { classifyError } from "@agentyard/core";
import { expect, test } from "vitest";

const now = Date.parse("2026-06-30T22:00:00Z");
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

test.each([
  ["You've hit your weekly limit · resets Jul 2, 9am (UTC)", "subscription_exhausted", 35 * HOUR],
  ["5-hour limit reached, resets 8pm (America/New_York)", "subscription_exhausted", 2 * HOUR],
  ["Limit reached. Resets at 01:15 (Europe/Berlin)", "subscription_exhausted", HOUR + 15 * MINUTE],
  ["Usage limit reached, resets 5pm PT", "subscription_exhausted", 2 * HOUR],
  ["Daily limit reached, resets 9pm UTC", "subscription_exhausted", 23 * HOUR],
  [
    "Usage limit hit. Try again at Jan 1st, 2027 12:00 AM UTC.",
    "subscription_exhausted",
    Date.UTC(2027, 0, 1) - now,
  ],
  ["Weekly limit reached, resets Wednesday 10am (Asia/Kolkata)", "subscription_exhausted", 6.5 * HOUR],
  [`Plan limit reached|${now / 1000 + 600}`, "subscription_exhausted", 10 * MINUTE],
  ["Quota exceeded. It will reset at 2026-07-01 09:00:00 +0900 JST.", "subscription_exhausted", 2 * HOUR],
  ['429 {"type":"usage_limit_reached","resets_in_seconds":90}', "subscription_exhausted", 90_000],
  ['{"error":"limited","resets_at":"2026-07-01T01:00:00Z"}', "subscription_exhausted", 3 * HOUR],
  ["Rate limited. Try again in 2 days, 4 hours and 1 minute.", "subscription_exhausted", 52 * HOUR + MINUTE],
  ["Your quota will reset after 1h2m3s.", "subscription_exhausted", HOUR + 2 * MINUTE + 3000],
  ["Your credit balance is too low to use the API.", "subscription_exhausted"],
  ["429 You exceeded your current quota, check your plan and billing.", "subscription_exhausted"],
  ["Usage limit hit. It resets every 5 hours.", "subscription_exhausted"],
  ["Your quota will reset after 12s.", "rate_limit", 12_000],
  [
    'You exceeded your current quota. {"status":"RESOURCE_EXHAUSTED","retryDelay":"33s"}',
    "rate_limit",
    33_000,
  ],
  ["Quota exceeded for requests per minute", "rate_limit"],
  ["Rate limit reached for a model. Please try again in 450ms.", "rate_limit", 450],
  ["Too many requests, wait a minute", "rate_limit", MINUTE],
  ["HTTP 429. Retry-After: 20", "rate_limit", 20_000],
  ["The server is throttling requests (not your usage limit)", "rate_limit"],
  ["This model's maximum context length is 128000 tokens.", "context_exceeded"],
  ["400 Input is too long for the requested model", "context_exceeded"],
  ["Invalid API key · Please run /login", "auth_expired"],
  ["unexpected status 401", "auth_expired"],
  ["400 API key not valid.", "auth_expired"],
  ["Gave up (total retry wait time: 9 seconds). Last error: 502", "server_error"],
  ["We are under high demand", "server_error"],
  ["connect ECONNREFUSED", "server_error"],
  ["cannot read rate.ts at line 503", "unknown"],
  [
    "You have reached your API usage limits. You will regain access on 2026-07-01 at 00:00 UTC.",
    "subscription_exhausted",
    2 * HOUR,
  ],
  ["403 Your team has used all available credits", "subscription_exhausted"],
  ["Rate limit exceeded: requests-per-day", "subscription_exhausted"],
  ["Usage limit hit, try again in 3 minutes", "subscription_exhausted", 3 * MINUTE],
  ["5-hour limit reached, resets 3h 20m", "subscription_exhausted", 3 * HOUR + 20 * MINUTE],
  ["Limit reached, resets 10:20pm (UTC)", "rate_limit", 20 * MINUTE],
  ["Request rejected (429)", "rate_limit"],
  ["Last error: ProviderError: 429", "rate_limit"],
  ["Request too large on tokens per min (TPM)", "rate_limit"],
  ["The maximum prompt length is 1000, but the request has 2000 tokens", "context_exceeded"],
  ["Bad credentials", "auth_expired"],
  ["403 Forbidden", "auth_expired"],
  ["context deadline exceeded", "server_error"],
  ["Unexpected token '<', \"<html>\" is not valid JSON", "unknown"],
  ["max_tokens is invalid", "unknown"],
  ["Disk quota exceeded", "unknown"],
  ["cannot find module ./rate-limit.js", "unknown"],
  ["main.ts(503,2): a comma is expected", "unknown"],
  ["The certificate is not valid until 2027-01-01", "unknown"],
  ["", "unknown"],
])("%s", (text, category, retryAfterMs) => {
  expect(classifyError(text, { now })).toEqual({ category, retryAfterMs });
});

test("a code beats a status, and a status beats the wording", () => {
  expect(classifyError("slow down", { status: 429, code: "insufficient_quota" }).category).toBe(
    "subscription_exhausted",
  );
  expect(classifyError("rate limit", { status: 401 }).category).toBe("auth_expired");
  expect(classifyError("rate limit", { status: 429, retryAfterMs: 2 * HOUR }).category).toBe(
    "subscription_exhausted",
  );
  expect(classifyError("You are out of credits", { status: 429, retryAfterMs: 500 }).category).toBe(
    "subscription_exhausted",
  );
});
