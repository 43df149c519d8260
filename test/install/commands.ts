import { execFile } from "node:child_process";
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Gives stdout, or rejects with all that the program wrote. */
export function run(file: string, args: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(file, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
    child.stdin?.end();
  });
}

/** The machine's npm set-up, without the checkout's tools and settings that a package script inherits. */
export function installEnv(): NodeJS.ProcessEnv {
  const inherited =
    /^(npm_(package|lifecycle)_|npm_config_(local_prefix|verify_deps|frozen|call|package$)|pnpm_config_|NODE_(PATH|ENV)$)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const folders = (env.PATH ?? "").split(delimiter).filter((folder) => !/node_modules.\.bin$/.test(folder));
  return { ...env, PATH: folders.join(delimiter) };
}
