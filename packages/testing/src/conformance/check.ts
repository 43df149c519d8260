import type { CapabilityName, SessionOptions, TurnOptions } from "@agentyard/core";
import { assertCode } from "./assertions.js";
import type { Rig } from "./rig.js";

export type Check = (rig: Rig) => Promise<void>;

/** By the behaviour that each one shows. */
export type Checks = Record<string, Check>;

export interface CapabilityCheck {
  /** Run when the capability is claimed. */
  effects: Checks;
  /**
   * Runs in place of each effect when it is missing, after routing has been seen to pass the backend
   * over. Absent only where no call or option asks for the capability.
   */
  refusal?: Check;
}

export type CapabilityChecks = Partial<Record<CapabilityName, CapabilityCheck>>;

/** The refusal of a call. */
export function refuses(attempt: (rig: Rig) => unknown): Check {
  return (rig) => assertCode("unsupported", () => attempt(rig));
}

/** The refusal of an option, when the session starts or at the latest when its first turn does. */
export function refusesOptions(session: SessionOptions, turn?: TurnOptions): Check {
  return refuses(async (rig) => (await rig.start(session)).query("Hello.", turn));
}
