import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { installEnv, run } from "./commands.js";

/** The oldest supported release, and the newest long-term line. */
export const NODES = ["20.19", "24"];

/** Installs each of them from the npm package `node`. */
export default async function setup(project: TestProject) {
  const folder = await mkdtemp(join(tmpdir(), "agentyard-nodes-"));
  await writeFile(join(folder, "package.json"), "{}");
  const aliases = NODES.map((version) => `node-${version}@npm:node@${version}`);
  await run("npm", ["install", "--no-bin-links", ...aliases], folder, installEnv());
  const paths = NODES.map((version) => [version, join(folder, `node_modules/node-${version}/bin/node`)]);
  project.provide("nodes", Object.fromEntries(paths));
  return () => rm(folder, { recursive: true, force: true });
}
