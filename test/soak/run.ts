// Turns on the five pinned CLIs, with random kills, interrupts and model errors. See docs/reliability.md.
import { availableParallelism, cpus } from "node:os";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createClient } from "@agentyard/core";
import { createIsolatedHome, startScriptedModel } from "@agentyard/testing";
import { listProcesses, processTrees } from "../../packages/testing/src/conformance/processes.js";
import { FACTORIES } from "../support/backends.js";
import { CLI_NAMES, pinnedCliPath } from "../support/clis.js";
import { ENDLESS, Lane } from "./lane.js";
import { planTurns } from "./plan.js";

const MIB = 1024 * 1024;
/** Compiled code and the transcripts that a client keeps of closed sessions account for this much. */
const FLAT_MIB = 4;

const [turns = 1000, seed = 1] = process.argv
  .slice(2)
  .filter((argument) => argument !== "--")
  .map(Number);
if (!Number.isInteger(turns) || turns < 5 || turns > 100_000 || !Number.isInteger(seed)) {
  console.error("Usage: pnpm soak [turns, from 5 to 100000; default 1000] [seed, a whole number; default 1]");
  process.exit(2);
}

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

function liveMib(): number {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / MIB;
}

let uncaught = 0;
for (const event of ["uncaughtException", "unhandledRejection"]) {
  process.on(event, (error) => {
    uncaught++;
    console.error(event, error);
  });
}

const setups = await Promise.all(
  CLI_NAMES.map(async (cli) => {
    const model = await startScriptedModel({ record: false });
    return { model, home: await createIsolatedHome(cli, { model, cliPath: pinnedCliPath(cli) }) };
  }),
);
const ownProcesses = new Set((await processTrees([process.pid])).map(({ pid }) => pid));
const client = createClient({
  backends: setups.map(({ home }) => FACTORIES[home.cli](home.options)),
  // The kills come faster than the cap on restarts allows, which has tests of its own.
  hosts: { restartWindowMs: 1000 },
});
const lanes = setups.map((setup, index) => new Lane(client, setup, index));
const plan = planTurns(turns, seed);
const startedAt = Date.now();
const memory: number[] = [];
let done = 0;

function afterTurn(): void {
  if (++done < ((memory.length + 1) * turns) / 5) return;
  memory.push(liveMib());
  console.error(`${done} of ${turns} turns, ${Math.round((Date.now() - startedAt) / 1000)} s`);
}

const ends = await Promise.allSettled(
  lanes.map((lane, index) =>
    lane.run(
      plan.filter((_, turn) => turn % lanes.length === index),
      afterTurn,
    ),
  ),
);
for (const end of ends) if (end.status === "rejected") console.error(end.reason);
await client.close();

const children = new Set((await processTrees([process.pid])).map(({ pid }) => pid));
const leftovers = (await listProcesses()).filter(
  ({ pid, command }) =>
    (children.has(pid) && !ownProcesses.has(pid) && !command.startsWith("ps ")) ||
    command.includes(ENDLESS) ||
    lanes.some(({ seen }) => seen.has(`${pid} ${command}`)),
);
for (const { pid, command } of leftovers) console.error(`Left over: ${pid} ${command}`);
for (const { model, home } of setups) await model.close().then(home.cleanup);

const ROWS = {
  turns: "Turns",
  kills: "Kills",
  interrupts: "Interrupts",
  errors: "Model errors",
  lost: "Lost results",
  doubled: "Doubled results",
  wrong: "Wrong answers",
  forgot: "Forgotten answers",
} as const;
type Count = keyof typeof ROWS;
const total = (count: Count): number => lanes.reduce((sum, { tally }) => sum + tally[count], 0);
const row = (name: string, cells: unknown[]): string => `| ${[name, ...cells].join(" | ")} |`;
const overall = (name: string, value: unknown): string => row(name, [...lanes.map(() => ""), value]);
// From the lowest reading, as one that is taken while other turns run can be high.
const growth = (memory.at(-1) ?? 0) - Math.min(...memory);

console.log(
  [
    row("", [...CLI_NAMES, "All"]),
    row("---", Array(lanes.length + 1).fill("---:")),
    ...(Object.keys(ROWS) as Count[]).map((count) =>
      row(ROWS[count], [...lanes.map(({ tally }) => tally[count]), total(count)]),
    ),
    overall("Uncaught errors", uncaught),
    overall("Leftover processes", leftovers.length),
    overall("Memory growth, MiB", growth.toFixed(1)),
    "",
    `Live memory after each fifth of the turns: ${memory.map((mib) => mib.toFixed(1)).join(", ")} MiB.`,
    `Seed ${seed}, ${Math.round((Date.now() - startedAt) / 1000)} s, Node ${process.versions.node} on ` +
      `${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}.`,
  ].join("\n"),
);

const faults =
  total("lost") + total("doubled") + total("wrong") + total("forgot") + uncaught + leftovers.length;
process.exitCode = faults === 0 && done === turns && growth <= FLAT_MIB ? 0 : 1;
