// Runs the benchmarks one after another, each in its own process, and prints Markdown.
// Arguments choose some: clis (or a backend's name), engine, failover, store, workspace.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const SUITES = {
  clis: "clis.ts",
  failover: "failover.ts",
  engine: "engine.js",
  store: "store.ts",
  workspace: "workspace.ts",
};

const given = process.argv.slice(2);
const backends = given.filter((name) => !(name in SUITES));
const chosen = Object.keys(SUITES).filter(
  (name) => given.length === 0 || given.includes(name) || (name === "clis" && backends.length > 0),
);

if (chosen.includes("clis") && !existsSync(here("clients/vendor/node_modules"))) {
  execFileSync("npm", ["ci", "--ignore-scripts"], { cwd: here("clients/vendor"), stdio: ["ignore", 2, 2] });
}
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}.`,
);
for (const name of chosen) {
  const file = SUITES[name];
  const args = [
    "--expose-gc",
    ...(file.endsWith(".ts") ? ["--import", "tsx"] : []),
    here(file),
    ...(name === "clis" ? backends : []),
  ];
  // The base config has no path aliases, so the built packages are what is measured.
  const env = { ...process.env, TSX_TSCONFIG_PATH: here("../../tsconfig.base.json") };
  execFileSync(process.execPath, args, { stdio: "inherit", env });
}
