import { spawn } from "node:child_process";
import { delimiter, join } from "node:path";
import { ROOT } from "./packages.js";

/** Runs a fixed shell line as a package script would. Rejects with its output if it fails. */
export function run(line, { cwd = ROOT, env, stdio = "pipe" } = {}) {
  const tools = [cwd, join(ROOT, "scripts"), ROOT].map((folder) => join(folder, "node_modules", ".bin"));
  const PATH = [...tools, process.env.PATH].join(delimiter);
  return new Promise((resolve, reject) => {
    const child = spawn(line, { cwd, stdio, shell: true, env: { ...process.env, ...env, PATH } });
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding("utf8").on("data", (text) => {
        output += text;
      });
    child.on("error", reject);
    child.on("close", (status) =>
      status === 0 ? resolve(output) : reject(new Error(`\`${line}\` failed in ${cwd}\n${output}`)),
    );
  });
}
