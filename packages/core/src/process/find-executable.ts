import { accessSync, constants, statSync } from "node:fs";
import { join, resolve } from "node:path";

function isFile(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function isScript(path: string): boolean {
  return /\.[cm]?js$/.test(path);
}

/** Finds `command`, a path or a name on the PATH of `env`. On Windows it tries each PATHEXT ending. */
export function findExecutable(
  command: string,
  env: Record<string, string | undefined>,
  platform: NodeJS.Platform = process.platform,
): string | undefined {
  const windows = platform === "win32";
  const variable = (name: string): string | undefined =>
    windows ? Object.entries(env).findLast(([key]) => key.toUpperCase() === name)?.[1] : env[name];
  const folders = (variable("PATH") ?? "")
    .split(windows ? ";" : ":")
    .map((folder) => (windows ? folder.replaceAll('"', "") : folder))
    .filter(Boolean);
  const bases = /[\\/]/.test(command) ? [command] : folders.map((folder) => join(folder, command));
  // npm puts a shell script with no ending beside each `.cmd` shim, and Windows cannot run that.
  const endings =
    windows && !/\.\w+$/.test(command)
      ? (variable("PATHEXT") ?? ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";")
      : [""];
  return bases
    .flatMap((base) => endings.map((ending) => resolve(base + ending)))
    .find((path) => isFile(path, windows || isScript(path) ? constants.R_OK : constants.X_OK));
}
