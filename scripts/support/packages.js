import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SCOPE = "@agentyard/";

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
export const writeJson = (path, value) => writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);

/** Every package under `root`, each after those that it imports. */
export function readPackages(root = ROOT) {
  const ordered = new Map();
  const visit = (folder) => {
    if (ordered.has(folder)) return;
    const path = join(root, "packages", folder);
    const manifest = readJson(join(path, "package.json"));
    for (const name of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }))
      if (name.startsWith(SCOPE)) visit(name.slice(SCOPE.length));
    ordered.set(folder, { folder, path, manifest });
  };
  for (const entry of readdirSync(join(root, "packages"), { withFileTypes: true }))
    if (entry.isDirectory()) visit(entry.name);
  return [...ordered.values()];
}

/** A package's modules. `name` is what follows the scope in an import, such as `core/backend`. */
export function entryPoints({ folder, manifest }) {
  return Object.entries(manifest.exports)
    .filter(([, target]) => target.default)
    .map(([subpath, target]) => ({
      name: folder + subpath.slice(1),
      code: target.default,
      types: target.types,
    }));
}
