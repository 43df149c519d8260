// Rewrites the report of the public API in api/.
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeApiReports } from "./support/api-report.js";
import { withCleanBuild } from "./support/clean-build.js";
import { ROOT } from "./support/packages.js";

const folder = join(ROOT, "api");

await withCleanBuild((packages) => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeApiReports(packages, folder);
});
