// Fuzzy search over 100,000 files.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createWorkspace } from "@agentyard/workspace";

const FOLDERS = 5000;
const FILES_IN_EACH = 20;
const QUERIES = ["sess_eng", "src/router", "usermodeltest", "cache store", "e.ts", "qzx"];
const ROUNDS = 5;
const WORDS =
  `account api auth buffer cache client config engine error event file graph handler index job layout
  message model parser queue render router schema server session store stream test token user view worker`.split(
    /\s+/,
  );

let seed = 1;
function word(): string {
  seed = (seed * 48_271) % 2_147_483_647;
  return WORDS[seed % WORDS.length] as string;
}

interface Sample {
  elapsed: number;
  /** Of all threads. Unlike the elapsed time, it hardly depends on what else the machine does. */
  cpu: number;
}

async function timed<T>(samples: Sample[], work: () => Promise<T>): Promise<T> {
  const [started, used] = [performance.now(), process.cpuUsage()];
  const value = await work();
  const { user, system } = process.cpuUsage(used);
  samples.push({ elapsed: performance.now() - started, cpu: (user + system) / 1000 });
  return value;
}

function row(name: string, samples: Sample[]): string {
  const cells = (["elapsed", "cpu"] as const).map((field) => {
    const sorted = samples.map((sample) => sample[field]).sort((a, b) => a - b);
    return [0.5, 0.95, 1]
      .map((share) => sorted[Math.ceil(share * sorted.length) - 1]?.toFixed(1))
      .join(" / ");
  });
  return `| ${name} | ${samples.length} | ${cells.join(" | ")} |`;
}

const root = mkdtempSync(join(tmpdir(), "agentyard-bench-"));
try {
  writeFileSync(join(root, ".gitignore"), "node_modules/\ndist/\n*.log\n");
  for (let folder = 0; folder < FOLDERS; folder++) {
    const path = join(root, "packages", word(), "src", word(), `${word()}${folder}`);
    mkdirSync(path, { recursive: true });
    for (let file = 0; file < FILES_IN_EACH; file++)
      writeFileSync(join(path, `${word()}_${word()}${file}.ts`), "");
  }

  const starts: Sample[] = [];
  const session = await timed(starts, () => createWorkspace({ root }).search.start());
  const rows = [row("Start a session", starts)];
  const all: Sample[] = [];
  for (const query of QUERIES) {
    const times: Sample[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      for (let typed = 1; typed <= query.length; typed++)
        await timed(times, () => session.update(query.slice(0, typed)));
    }
    rows.push(row(`Update, typing \`${query}\``, times));
    all.push(...times);
  }

  console.log(
    `\n### Fuzzy search\n\n${FOLDERS * FILES_IN_EACH} files, one update for each key, no warm-up. Target: under 30 ms an update.\n`,
  );

  console.log("| Step | Samples | Elapsed ms (median / p95 / worst) | CPU ms |\n|---|---|---|---|");
  console.log([...rows, row("Every update", all)].join("\n"));
} finally {
  rmSync(root, { recursive: true, force: true });
}
