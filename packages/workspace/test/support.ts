import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { createWorkspace } from "../src/index.js";

/** A workspace that holds `files`, with a folder `outside` beside it. Both go when the test ends. */
export function setUp(files = {}, options = {}) {
  const outside = realpathSync(mkdtempSync(join(tmpdir(), "agentyard-workspace-")));
  onTestFinished(() => rmSync(outside, { recursive: true, force: true }));
  const root = join(outside, "root");
  const at = (id) => join(root, id);
  const put = (entries) => {
    for (const [id, content] of Object.entries(entries)) {
      mkdirSync(dirname(at(id)), { recursive: true });
      writeFileSync(at(id), content);
    }
  };
  mkdirSync(root);
  put(files);
  const checkpoints = { folder: join(outside, "saved"), ...options.checkpoints };
  return { workspace: createWorkspace({ root, ...options, checkpoints }), root, outside, at, put };
}

/** Runs git on nobody's settings. */
export async function git(workspace, ...args) {
  const env = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
  const { exitCode, output } = await workspace.run(
    ["git", "-c", "user.name=test", "-c", "user.email=test@example.com", ...args],
    { env },
  );
  if (exitCode !== 0) throw new Error(output);
  return output;
}
