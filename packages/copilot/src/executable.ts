import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Cli, type CliSpec, findExecutable, type Launch } from "@agentyard/core/backend";
import type { CopilotOptions } from "./options.js";
import { splitDenyFlags } from "./settings.js";

export const SPEC: CliSpec = {
  name: "GitHub Copilot CLI",
  command: "copilot",
  testedVersion: "1.0.102",
  install: "npm install -g @github/copilot",
  login: "copilot login",
  nestingMarkers: [
    "COPILOT_CLI",
    "COPILOT_AGENT_SESSION_ID",
    "COPILOT_CLI_BINARY_VERSION",
    "COPILOT_LOADER_PID",
  ],
};

/** A package manager installs only the build that fits the system's C library, so try both. */
const PLATFORMS = (process.platform === "linux" ? ["linuxmusl", "linux"] : [process.platform]).map(
  (system) => `${system}-${process.arch}`,
);

function resolveFrom(file: string, specifier: string): string | undefined {
  try {
    return createRequire(realpathSync(file)).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** The small binary behind GitHub's SDK, as seen from `files`. It speaks the same protocol and starts far sooner. */
export function findRuntime(files: readonly string[]): string | undefined {
  // Under pnpm, the platform package is visible only from the SDK itself.
  const origins = files.flatMap((file) => [file, resolveFrom(file, "@github/copilot-sdk") ?? []].flat());
  for (const origin of origins) {
    for (const platform of PLATFORMS) {
      const manifest = resolveFrom(origin, `@github/copilot-sdk-${platform}/package.json`);
      const binary = manifest && join(dirname(manifest), "prebuilds", platform, "copilot-runtime");
      const found = binary && findExecutable(binary, {});
      if (found) return found;
    }
  }
  return undefined;
}

/** The binary that npm's `copilot` command would start through a second Node process. */
function behindLauncher(path: string): string | undefined {
  const folder = dirname(path);
  const loader = join("@github", "copilot", "npm-loader.js");
  const shimOf =
    basename(folder) === ".bin" ? join(folder, "..", loader) : join(folder, "node_modules", loader);
  const target = realpathSync(path);
  const launcher =
    basename(target) === "npm-loader.js" ? target : /^copilot(\.cmd)?$/i.test(basename(path)) && shimOf;
  if (!launcher) return undefined;
  const builds = PLATFORMS.flatMap((platform) => resolveFrom(launcher, `@github/copilot-${platform}`) ?? []);
  // With both Linux builds installed, only the launcher knows which one fits.
  return builds.length === 1 ? builds[0] : undefined;
}

export function createCli(options: CopilotOptions): Cli {
  // Never from the working folder: that may be a repository that nobody has vetted.
  const origins = [process.argv[1] ?? [], import.meta.url ? fileURLToPath(import.meta.url) : []].flat();
  const cliPath = options.cliPath ?? findRuntime(origins);
  return new Cli(SPEC, { ...options, cliPath, args: splitDenyFlags(options.args).rest });
}

export function serverLaunch(cli: Cli): Launch {
  const path = cli.locate();
  return { file: behindLauncher(path) ?? path, args: ["--headless", "--no-auto-update", "--stdio"] };
}
