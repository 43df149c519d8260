import fc from "fast-check";

/** How often each kind of turn comes, in a hundred. */
const WEIGHTS = {
  answer: 57,
  command: 12,
  interruptRace: 8,
  interruptStall: 5,
  interruptCommand: 3,
  refusal: 5,
  retry: 4,
  killRace: 2,
  killStall: 1,
  killCommand: 2,
  killBetween: 1,
};

export type Kind = keyof typeof WEIGHTS;

export interface Step {
  kind: Kind;
  /** How long after the prompt a racing fault strikes. */
  delayMs: number;
}

const step = fc.record({
  kind: fc.oneof(
    ...Object.entries(WEIGHTS).map(([kind, weight]) => ({ weight, arbitrary: fc.constant(kind as Kind) })),
  ),
  delayMs: fc.nat(150),
});

/** The seed fixes the faults and their order. Where a race lands is still up to the machine. */
export function planTurns(count: number, seed: number): Step[] {
  return fc.sample(step, { numRuns: count, seed, unbiased: true });
}
