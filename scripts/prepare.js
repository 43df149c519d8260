// Builds lib/, the single `agentyard` package that an install from a git URL gives.
import { cpSync, existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { filesUnder, withCleanBuild } from "./support/clean-build.js";
import { entryPoints, ROOT, SCOPE, writeJson } from "./support/packages.js";

const LIB = join(ROOT, "lib");
const SIBLING_IMPORT = /(\b(?:from|import|import\.meta\.resolve)\s*\(?\s*)"(@agentyard\/[\w/-]+)"/g;

/** Makes imports of sibling packages relative, so that all share one core under any node_modules layout. */
function linkSiblings(file, modules) {
  const text = readFileSync(file, "utf8").replace(SIBLING_IMPORT, (whole, keyword, specifier) => {
    const target = modules.get(specifier);
    return target ? `${keyword}"./${relative(dirname(file), target).replaceAll(sep, "/")}"` : whole;
  });
  writeFileSync(file, text);
}

function assemble(packages) {
  const lib = join(packages[0].path, "../../lib");
  const modules = new Map();
  for (const each of packages) {
    const { files, version, type, sideEffects } = each.manifest;
    const copy = join(lib, each.folder);
    for (const name of files) cpSync(join(each.path, name), join(copy, name), { recursive: true });
    writeJson(join(copy, "package.json"), { version, type, sideEffects });
    for (const { name, code } of entryPoints(each)) modules.set(SCOPE + name, join(copy, code));
  }
  for (const file of filesUnder(lib)) if (/\.(js|d\.ts)$/.test(file)) linkSiblings(file, modules);
  renameSync(lib, LIB);
}

// pnpm runs `prepare` after each install in a checkout, and npm runs it twice for one git URL.
const isCheckout = existsSync(join(ROOT, "node_modules", ".pnpm"));
if (!isCheckout && !existsSync(LIB)) await withCleanBuild(assemble);
