// Checks what would be released: the API report, each tarball, and that nothing is unused.
import { mkdirSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { writeApiReports } from "./support/api-report.js";
import { withCleanBuild } from "./support/clean-build.js";
import { entryPoints, ROOT } from "./support/packages.js";
import { run } from "./support/run.js";
import { writeTarballs } from "./support/tarballs.js";

async function check(title, line, cwd, advice = "") {
  try {
    await run(line, { cwd });
    console.log(`ok      ${title}`);
  } catch (error) {
    console.log(`FAILED  ${title}\n${error.message}${advice}`);
    process.exitCode = 1;
  }
}

await withCleanBuild(async (packages) => {
  const stage = join(packages[0].path, "../..");
  const reports = join(stage, "api");
  mkdirSync(reports);
  writeApiReports(packages, reports);
  const advice = "If the change is meant, run `npx pnpm@10 api:update`.";
  await check("API report", `git diff --no-index api ${relative(ROOT, reports)}`, ROOT, advice);

  for (const each of await writeTarballs(packages, stage)) {
    const file = basename(each.tarball);
    await Promise.all([
      check(`publint ${each.folder}`, `publint --strict ${file}`, stage),
      entryPoints(each).length > 0 && check(`attw ${each.folder}`, `attw --profile esm-only ${file}`, stage),
    ]);
  }
});
await check("knip", "knip --no-progress", ROOT);
