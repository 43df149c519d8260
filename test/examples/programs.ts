import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { delimiter, dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { type CliSetup, pinnedCliPath, setUpCli } from "../support/clis.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export interface Place {
  cwd: string;
  env: Record<string, string>;
}

export interface Machine extends Place {
  claude: CliSetup;
  codex: CliSetup;
}

export interface Program {
  child: ChildProcessWithoutNullStreams;
  /** All that it has written so far. */
  output: { stdout: string; stderr: string };
  done: Promise<{ code: number | null; stdout: string; stderr: string }>;
}

/** For one test: a home in which the pinned Claude and Codex are on the PATH, each with its own scripted model. */
export async function setUpMachine(): Promise<Machine> {
  const [claude, codex] = await Promise.all([setUpCli("claude"), setUpCli("codex")]);
  onTestFinished(async () => void (await Promise.all([claude.close(), codex.close()])));
  const PATH = [dirname(pinnedCliPath("claude")), dirname(process.execPath), "/usr/bin", "/bin"].join(
    delimiter,
  );
  // Claude's settings are all variables, so it can live in Codex's home.
  return { claude, codex, cwd: codex.home.cwd, env: { ...claude.options.env, ...codex.options.env, PATH } };
}

/** Starts a program with nothing but `env`, and ends it with the test. */
export function startProgram(file: string, args: string[], { cwd, env }: Place): Program {
  const child = spawn(file, args, { cwd, env });
  const output = { stdout: "", stderr: "" };
  child.stdin.on("error", () => {});
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const done: Program["done"] = new Promise((resolve) =>
    child.on("close", (code) => resolve({ code, ...output })),
  );
  onTestFinished(async () => {
    child.kill();
    await done;
  });
  return { child, output, done };
}

export function startExample(name: string, place: Place, args: string[] = []): Program {
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
  return startProgram(process.execPath, ["--import", tsx, `${ROOT}examples/${name}.ts`, ...args], place);
}

export const OUT_OF_CREDIT = {
  error: { status: 400, message: "Your credit balance is too low to access the Anthropic API." },
};

/** For `expect.poll`: it only catches a hang. */
export const PATIENTLY = { timeout: 100_000 };
