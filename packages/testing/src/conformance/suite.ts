import assert from "node:assert/strict";
import { type CapabilityName, createClient } from "@agentyard/core";
import { AgentyardError, ignore, messageOf, withTimeout } from "@agentyard/core/backend";
import { assertHas } from "./assertions.js";
import type { CapabilityCheck, Check } from "./check.js";
import { CONVERSATION_CHECKS } from "./checks/conversations.js";
import { ERROR_CHECKS } from "./checks/errors.js";
import { GATE_CHECKS } from "./checks/gate.js";
import { INPUT_CHECKS } from "./checks/inputs.js";
import { LIFECYCLE_CHECKS } from "./checks/lifecycle.js";
import { OUTPUT_CHECKS } from "./checks/outputs.js";
import { PERMISSION_CHECKS } from "./checks/permissions.js";
import { SERVICE_CHECKS } from "./checks/services.js";
import { SESSION_SERVICE_CHECKS } from "./checks/session-services.js";
import { SETTING_CHECKS } from "./checks/settings.js";
import { STOP_CHECKS } from "./checks/stopping.js";
import { TOOL_CHECKS } from "./checks/tools.js";
import { TURN_CHECKS } from "./checks/turns.js";
import type { ConformanceHarness, ConformanceTarget } from "./harness.js";
import { type Bench, Rig } from "./rig.js";
import { Scripts } from "./scripts.js";

export interface ConformanceCheck {
  name: string;
  /** Rejects when the backend does not conform. Checks run one at a time, however they are called. */
  run(): Promise<void>;
}

export interface ConformanceSuite extends AsyncDisposable {
  /** Any of them can run alone, and in any order. */
  readonly checks: readonly ConformanceCheck[];
  /** Closes the client, then the target. */
  close(): Promise<void>;
}

/** `test` and `after` of node:test; `test` and `afterAll` of Vitest or Jest; `it` and `after` of Mocha. */
export interface TestRunner {
  test(name: string, run: () => Promise<void>): unknown;
  after(run: () => Promise<void>): unknown;
}

/** It only catches a hang, and lets the next check begin. */
const CHECK_LIMIT_MS = 110_000;

/** Its type makes a new capability a compile error until it has a check. */
const CAPABILITY_CHECKS: Record<CapabilityName, CapabilityCheck> = {
  ...OUTPUT_CHECKS,
  ...STOP_CHECKS,
  ...PERMISSION_CHECKS,
  ...GATE_CHECKS,
  ...TOOL_CHECKS,
  ...INPUT_CHECKS,
  ...CONVERSATION_CHECKS,
  ...SETTING_CHECKS,
  ...SESSION_SERVICE_CHECKS,
  ...SERVICE_CHECKS,
};

function byClaim(name: CapabilityName, effect: Check, refusal: Check | undefined): Check {
  return async (rig) => {
    if (rig.has(name)) return effect(rig);
    const route = await rig.client.route(rig.options({ backend: "auto", routing: { require: [name] } }));
    assert.equal(route.backend, undefined, `Routing must pass over a backend that lacks "${name}".`);
    assertHas(route.passedOver[0]?.reason ?? "", name, "The reason for passing it over");
    await refusal?.(rig);
  };
}

function allChecks(): [string, Check][] {
  const capabilities = Object.entries(CAPABILITY_CHECKS).flatMap(([name, { effects, refusal }]) =>
    Object.entries(effects).map(([title, effect]): [string, Check] => [
      `${name}: ${title}`,
      byClaim(name as CapabilityName, effect, refusal),
    ]),
  );
  const group = (label: string, checks: Record<string, Check>): [string, Check][] =>
    Object.entries(checks).map(([title, check]) => [`${label}: ${title}`, check]);
  // Those that cost the shared host come last.
  return [
    ...group("turns", TURN_CHECKS),
    ...capabilities,
    ...group("errors", ERROR_CHECKS),
    ...group("lifecycle", LIFECYCLE_CHECKS),
  ];
}

async function runCheck(check: Check, bench: Bench): Promise<void> {
  const rig = new Rig(bench);
  const hung = (what: string) => (): Error => new Error(`${what} did not end within ${CHECK_LIMIT_MS} ms.`);
  bench.scripts.reset();
  try {
    await withTimeout(check(rig), CHECK_LIMIT_MS, hung("The check"));
  } catch (cause) {
    const error = new Error(`${messageOf(cause)}${rig.describe()}`, { cause });
    await withTimeout(rig.dispose(), CHECK_LIMIT_MS, hung("Closing")).catch(ignore);
    throw error;
  }
  await withTimeout(rig.dispose(), CHECK_LIMIT_MS, hung("Closing the check's sessions"));
}

/**
 * The checks that every backend must pass: turns, errors and lifecycle, and for each capability its
 * effect if it is claimed, or its refusal if it is missing. They need a POSIX shell and git.
 */
export function conformanceSuite(harness: ConformanceHarness): ConformanceSuite {
  if (typeof harness !== "function") {
    throw new AgentyardError(
      "invalid_options",
      "The harness must be a function that gives { backend, model, cwd, tools }.",
    );
  }
  let setUp: Promise<{ target: ConformanceTarget; scripts: Scripts }> | undefined;
  let bench: Bench | undefined;
  let tail: Promise<void> = Promise.resolve();

  async function closeClient(): Promise<void> {
    const client = bench?.client;
    bench = undefined;
    await client?.close();
  }

  async function openBench(): Promise<Bench> {
    setUp ??= (async () => {
      const target = await harness();
      return { target, scripts: new Scripts(target.model) };
    })();
    const { target, scripts } = await setUp;
    bench ??= {
      target,
      scripts,
      client: createClient({ backends: [target.backend] }),
      pids: new Set(),
      closeClient,
    };
    return bench;
  }

  function enqueue(work: () => Promise<void>): Promise<void> {
    const done = tail.then(work);
    tail = done.catch(ignore);
    return done;
  }

  function close(): Promise<void> {
    return enqueue(async () => {
      const ready = await setUp?.catch(ignore);
      setUp = undefined;
      await closeClient().finally(() => ready?.target.close?.());
    });
  }

  const checks = allChecks().map(([name, check]) => ({
    name,
    run: () => enqueue(async () => runCheck(check, await openBench())),
  }));
  return { checks, close, [Symbol.asyncDispose]: close };
}

/** Registers each check as a test. Set the runner's timeout to two minutes: a CLI can be slow to start. */
export function registerConformance(harness: ConformanceHarness, { test, after }: TestRunner): void {
  const { checks, close } = conformanceSuite(harness);
  for (const { name, run } of checks) test(name, run);
  after(close);
}
