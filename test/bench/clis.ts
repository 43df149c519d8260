// Agentyard, a bare protocol client and the vendor's way, side by side on the real CLIs. Samples alternate.
import { setTimeout as sleep } from "node:timers/promises";
import { type CliName, startScriptedModel } from "@agentyard/testing";
import { CLI_NAMES } from "../support/clis.js";
import { type ClientName, Contender, echoNumbers } from "./contender.js";
import { figure, median, printTable, spread, verdict } from "./report.js";

const COLD_SAMPLES = 9;
const TURN_SAMPLES = 41;
const SESSION_SAMPLES = 15;
const WARM_UP_TURNS = 5;
/** `gemini -p` takes seconds each time. */
const SLOW_SAMPLES = 5;
/** For a CLI to finish what it does after an answer, so that it does not slow the next client. */
const SETTLE_MS = 400;

type Samples = Partial<Record<ClientName, number[]>>;

const NEW_SESSION_LIMITS: Record<CliName, (vendor: number) => number> = {
  claude: (vendor) => 0.5 * vendor,
  codex: (vendor) => 0.5 * vendor,
  gemini: (vendor) => 0.1 * vendor,
  opencode: (vendor) => 1.1 * vendor + 5,
  copilot: (vendor) => 1.1 * vendor + 5,
};

async function alternate(
  contenders: Contender[],
  count: (contender: Contender) => number,
  sample: (contender: Contender) => Promise<number>,
): Promise<Samples> {
  const samples: Samples = {};
  for (let round = 0; round < Math.max(...contenders.map(count)); round++) {
    const first = round % contenders.length;
    for (const contender of [...contenders.slice(first), ...contenders.slice(0, first)]) {
      if (round < count(contender))
        samples[contender.name] = [...(samples[contender.name] ?? []), await sample(contender)];
    }
  }
  return samples;
}

async function coldStart(contender: Contender): Promise<number> {
  const ms = await contender.start();
  await contender.stop();
  await sleep(SETTLE_MS);
  return ms;
}

async function newSession(contender: Contender): Promise<number> {
  await contender.send("prepare");
  await sleep(SETTLE_MS);
  const ms = await contender.answer("open");
  await contender.send("closeLast");
  // Lets a refill that the turn has set off finish before another client is timed.
  await contender.send("prepare");
  return ms;
}

async function memory(contender: Contender): Promise<[number, number]> {
  await contender.start();
  await sleep(2000);
  const one = contender.childMemory();
  for (let count = 1; count < 10; count++) await contender.answer("open");
  await sleep(2000);
  const ten = contender.childMemory();
  await contender.stop();
  return [one, ten];
}

const rows = {
  turn: [] as string[][],
  session: [] as string[][],
  cold: [] as string[][],
  memory: [] as string[][],
};
const model = await startScriptedModel({ record: false });
echoNumbers(model);
const chosen = CLI_NAMES.filter((cli) => process.argv.includes(cli));
for (const cli of chosen.length > 0 ? chosen : CLI_NAMES) {
  console.error(`Measuring ${cli}…`);
  const names: ClientName[] = [
    "agentyard",
    "floor",
    "vendor",
    ...(cli === "claude" ? (["prewarmed"] as const) : []),
  ];
  const all = await Promise.all(names.map((name) => Contender.create(name, cli, model)));
  const three = all.slice(0, 3);
  const upTo = (count: number) => (contender: Contender) =>
    cli === "gemini" && contender.name === "vendor" ? SLOW_SAMPLES : count;
  const row = (samples: Samples, limit: number): string[] => {
    const { agentyard = [], floor, vendor, prewarmed } = samples;
    const vendors = spread(vendor) + (prewarmed ? `; prewarmed ${spread(prewarmed)}` : "");
    return [cli, spread(agentyard), spread(floor), vendors, verdict(median(agentyard), limit)];
  };

  // The first start fills the new home, which a user's has long behind it.
  for (const contender of all) await coldStart(contender);
  const cold = await alternate(three, upTo(COLD_SAMPLES), coldStart);
  rows.cold.push(row(cold, 1.15 * median(cold.vendor ?? []) + 100));

  for (const contender of all) await contender.start();
  const nextTurn = (contender: Contender): Promise<number> =>
    sleep(SETTLE_MS / 4).then(() => contender.answer("ask"));
  await alternate(three, () => WARM_UP_TURNS, nextTurn);
  const turn = await alternate(three, upTo(TURN_SAMPLES), nextTurn);
  rows.turn.push(row(turn, 1.1 * median(turn.floor ?? []) + 3));
  const session = await alternate(all, upTo(SESSION_SAMPLES), newSession);
  rows.session.push(row(session, NEW_SESSION_LIMITS[cli](median(session.vendor ?? []))));
  for (const contender of all) await contender.stop();

  const [one, ten] = await memory(all[0] as Contender);
  const floor = await memory(all[1] as Contender);
  const target = cli === "claude" ? "a process for each" : verdict(ten, 1.5 * one);
  rows.memory.push([cli, `${figure(one)} → ${figure(ten)}`, floor.map(figure).join(" → "), target]);
  await Promise.all(all.map((contender) => contender.cleanup()));
}
await model.close();

const head = ["Backend", "Agentyard", "Floor", "Vendor", "Target"];
printTable("Next turn, ms", head, rows.turn);
printTable("New session to first answer on a warm client, ms", head, rows.session);
printTable("Cold process to first answer, imports included, ms", head, rows.cold);
printTable(
  "Memory of the CLI with 1 → 10 sessions, MiB",
  ["Backend", "Agentyard", "Floor", "Target"],
  rows.memory,
);
