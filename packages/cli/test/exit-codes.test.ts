import { expect, test } from "vitest";
import { exitCodeOfError, exitCodeOfResult } from "../src/exit-codes.js";

test.each([
  [{ category: "unknown" }, 1],
  [{ category: "unknown", code: "cli_crashed" }, 1],
  [{ category: "rate_limit", code: "no_backend_available" }, 5],
  [{ category: "server_error" }, 6],
  [{ category: "context_exceeded" }, 7],
  [{ category: "unknown", code: "idle_timeout" }, 8],
])("a turn that fails with %j exits with %i", (error, code) => {
  expect(exitCodeOfResult({ status: "failed", error })).toBe(code);
});

test("with no backend left, the one nearest to working decides", () => {
  const none = (...reasons) =>
    exitCodeOfError({ code: "no_backend_available", passedOver: reasons.map((reason) => ({ reason })) });
  expect(none("cli_not_found: a", "not_logged_in: b")).toBe(4);
  expect(none("not_logged_in: b", "subscription_exhausted: c")).toBe(5);
  expect([{ code: "store_corrupt" }, null].map(exitCodeOfError)).toEqual([9, 1]);
});
