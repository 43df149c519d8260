import { copyFileSync, mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ROOT, SCOPE, writeJson } from "./packages.js";
import { run } from "./run.js";

/** The manifest as users get it: real versions for `workspace:`, and nothing that only the checkout can run. */
function published({ scripts, devDependencies, ...manifest }, packages) {
  const peers = { ...manifest.peerDependencies };
  for (const { manifest: sibling } of packages)
    if (sibling.name in peers) peers[sibling.name] = `^${sibling.version}`;
  return { ...manifest, peerDependencies: peers };
}

/** Packs a clean build, whose manifests it rewrites, into `folder`. Gives the packages with their `tarball`. */
export async function writeTarballs(packages, folder) {
  for (const { path, manifest } of packages) {
    copyFileSync(join(ROOT, "LICENSE"), join(path, "LICENSE"));
    writeJson(join(path, "package.json"), published(manifest, packages));
  }
  const cwd = dirname(packages[0].path);
  await run(`npm pack --loglevel=error ${packages.map((each) => `./${each.folder}`).join(" ")}`, { cwd });
  mkdirSync(folder, { recursive: true });
  return packages.map((each) => {
    const packed = join(cwd, `${SCOPE.slice(1, -1)}-${each.folder}-${each.manifest.version}.tgz`);
    const tarball = join(folder, basename(packed));
    copyFileSync(packed, tarball);
    return { ...each, tarball };
  });
}
