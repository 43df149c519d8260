// Writes one tarball a package to dist/.
import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import { withCleanBuild } from "./support/clean-build.js";
import { ROOT } from "./support/packages.js";
import { writeTarballs } from "./support/tarballs.js";

const folder = join(ROOT, "dist");

await withCleanBuild(async (packages) => {
  rmSync(folder, { recursive: true, force: true });
  for (const { tarball } of await writeTarballs(packages, folder)) console.log(relative(ROOT, tarball));
});
