import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Cli, type CliOptions } from "@agentyard/core/backend";

const MAX_SHIM_BYTES = 16_384;
const LAUNCHER = /[\\/]@openai[\\/]codex[\\/]bin[\\/]codex\.js$/;
/** How the shims of npm and pnpm, for sh and for cmd, name their target. A user's own wrapper is left alone. */
const SHIM_TARGET = /"(?:\$basedir|%dp0%|%~dp0)([^"]*codex\.js)"/;
const CPUS: Record<string, string> = { x64: "x86_64", arm64: "aarch64" };
const SYSTEMS: Record<string, string> = {
  linux: "unknown-linux-musl",
  darwin: "apple-darwin",
  win32: "pc-windows-msvc",
};

export function createCli(options: CliOptions): Cli {
  return new Cli(
    {
      name: "Codex",
      command: "codex",
      testedVersion: "0.177.3",
      install: "npm install -g @openai/codex@latest",
      login: "codex login",
      nestingMarkers: [
        "CODEX_THREAD_ID",
        "CODEX_SESSION_ID",
        "CODEX_TOOL_CALL_ID",
        "CODEX_CI",
        "CODEX_SANDBOX",
        "CODEX_SANDBOX_NETWORK_DISABLED",
        "CODEX_INTERNAL_ORIGINATOR_OVERRIDE",
      ],
    },
    options,
  );
}

function launcherOf(path: string): string | undefined {
  const real = realpathSync(path);
  if (LAUNCHER.test(real)) return real;
  if (statSync(real).size > MAX_SHIM_BYTES) return undefined;
  const target = SHIM_TARGET.exec(readFileSync(real, "utf8"))?.[1];
  const launcher = target && realpathSync(join(dirname(real), ...target.split(/[\\/]/)));
  return launcher && LAUNCHER.test(launcher) ? launcher : undefined;
}

/** The binary behind npm's Node launcher, which would cost a process and its start. Else `path` itself. */
export function nativeBinary(path: string): string {
  const { platform, arch } = process;
  try {
    const launcher = launcherOf(path);
    if (!launcher) return path;
    const root = dirname(createRequire(launcher).resolve(`@openai/codex-${platform}-${arch}/package.json`));
    const name = platform === "win32" ? "codex.exe" : "codex";
    const binary = join(root, "vendor", `${CPUS[arch]}-${SYSTEMS[platform]}`, "bin", name);
    return existsSync(binary) ? binary : path;
  } catch {
    // An unfamiliar layout: the launcher knows its way, or says what is missing.
    return path;
  }
}
