import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Backend } from "@agentyard/core";
import { type CliName, type ConformanceFixtures, registerConformance } from "@agentyard/testing";
import { afterAll, test } from "vitest";
import { type CliSetup, setUpCli } from "./clis.js";

/** Runs the conformance suite on a pinned CLI. `prepare` may add files to the home, and gives the fixtures. */
export function conformsOn(
  cli: CliName,
  factory: (options: CliSetup["options"]) => Backend,
  prepare: (setup: CliSetup) => ConformanceFixtures | Promise<ConformanceFixtures>,
): void {
  registerConformance(
    async () => {
      const setup = await setUpCli(cli);
      const { model, home, options, close } = setup;
      const fixtures = await prepare(setup);
      const { cwd, tools, otherModel } = home;
      return { backend: factory(options), model, cwd, tools, otherModel, fixtures, close };
    },
    { test, after: afterAll },
  );
}

/** Writes a file, and the folders that lead to it. */
export function place(path: string, content: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
