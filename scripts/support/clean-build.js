import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { ROOT, readJson, readPackages, SCOPE, writeJson } from "./packages.js";
import { run } from "./run.js";

const NOT_SOURCE = new Set(["dist", "node_modules", "test", ".turbo"]);

/**
 * Builds a copy of the packages, each by its own script, and lends it to `use`. The copy holds no output of a
 * deleted file, and takes its libraries from the root's node_modules, which npm can install alone.
 */
export async function withCleanBuild(use) {
  // Not under node_modules, where TypeScript emits nothing.
  const stage = mkdtempSync(join(ROOT, ".build-"));
  try {
    // `typecheck` checks against the lock file. A newer library's types must not fail a user's install.
    const base = readJson(join(ROOT, "tsconfig.base.json"));
    writeJson(join(stage, "tsconfig.base.json"), {
      ...base,
      compilerOptions: { ...base.compilerOptions, noCheck: true },
    });
    const links = join(stage, "node_modules", SCOPE);
    mkdirSync(links, { recursive: true });
    for (const { folder, path } of readPackages()) {
      const copy = join(stage, "packages", folder);
      cpSync(path, copy, { recursive: true, filter: (file) => !NOT_SOURCE.has(relative(path, file)) });
      symlinkSync(copy, join(links, folder), "junction");
    }
    const packages = readPackages(stage);
    for (const { path, manifest } of packages) await run(manifest.scripts.build, { cwd: path });
    return await use(packages);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

/** Every file under a folder. */
export function filesUnder(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}
