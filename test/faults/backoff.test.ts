import { expect, onTestFinished, test, vi } from "vitest";
import { CrashLog } from "../../packages/core/src/hosts/crash-log.js";

test("the wait before a restart doubles, varies and is capped, and only time lifts the limit", () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => vi.useRealTimers());
  const log = new CrashLog(9, 60_000);
  const crash = () => {
    vi.advanceTimersByTime(10);
    log.record(performance.now(), "It broke.");
  };
  for (const middle of [100, 200, 400, 800, 1600, 3200, 5000, 5000]) {
    crash();
    const waits = Array.from({ length: 20 }, () => log.backoffMs("acme"));
    expect(Math.min(...waits)).toBeGreaterThanOrEqual(middle * 0.5);
    expect(Math.max(...waits)).toBeLessThanOrEqual(middle * 1.5);
    expect(new Set(waits).size).toBeGreaterThan(1);
  }
  crash();
  expect(() => log.backoffMs("acme")).toThrow(/crashed 9 times.*for 60 s.*It broke/);
  vi.advanceTimersByTime(60_000);
  expect(log.backoffMs("acme")).toBe(0);
});
