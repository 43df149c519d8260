import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import {
  type CliName,
  createIsolatedHome,
  type IsolatedHome,
  type ScriptedModel,
  startScriptedModel,
} from "@agentyard/testing";

export const CLI_NAMES: readonly CliName[] = ["claude", "codex", "gemini", "opencode", "copilot"];

export interface CliSetup extends AsyncDisposable {
  model: ScriptedModel;
  home: IsolatedHome;
  /** Spread these into the CLI's backend factory. */
  options: IsolatedHome["options"] & { cliPath: string };
  /** Close the client first, so that the CLI no longer writes to its home. */
  close(): Promise<void>;
}

/** The copy that test/package.json pins. A missing one fails the run. */
export function pinnedCliPath(cli: CliName): string {
  const path = fileURLToPath(new URL(`../node_modules/.bin/${cli}`, import.meta.url));
  if (!existsSync(path))
    throw new Error(`The pinned ${cli} CLI is not at ${path}. Run \`npx pnpm@10 install\`.`);
  return path;
}

/** A scripted model, and an isolated home in which the pinned CLI calls it. */
export async function setUpCli(cli: CliName): Promise<CliSetup> {
  const cliPath = pinnedCliPath(cli);
  const model = await startScriptedModel();
  const home = await createIsolatedHome(cli, { model, cliPath }).catch(async (error: unknown) => {
    await model.close();
    throw error;
  });
  const close = async (): Promise<void> => {
    await model.close();
    await home.cleanup();
  };
  return { model, home, options: { ...home.options, cliPath }, close, [Symbol.asyncDispose]: close };
}
