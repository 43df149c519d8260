import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { findExecutable } from "../../packages/core/src/process/find-executable.js";
import { CLI_NAMES } from "../support/clis.js";
import { eventually, FAKE_CLI, latch, rejection, rig, temporaryFolder } from "./rig.js";

const NESTING_MARKERS = {
  claude: "CLAUDECODE",
  codex: "CODEX_THREAD_ID",
  gemini: "GEMINI_CLI",
  opencode: "OPENCODE_PID",
  copilot: "COPILOT_CLI",
};

function awkwardFolder() {
  const folder = join(temporaryFolder(), "Program Files (x86) & $more");
  mkdirSync(folder);
  return folder;
}

describe.each(CLI_NAMES)("%s", (cli) => {
  test("each thing that can be missing has its own error, with the fix", async () => {
    const errorOf = ({ start }, session) => rejection(start(session)).then((e) => `${e.code}: ${e.message}`);
    const searching = (PATH) => rig(cli, { backend: { cliPath: undefined, env: { PATH } } });
    expect(await errorOf(searching(temporaryFolder()))).toMatch(
      /^cli_not_found: .*not on the PATH.*npm install/,
    );
    expect(await errorOf(searching(undefined))).toMatch(/^cli_not_found: .*env has no PATH/);
    const cliPath = join(temporaryFolder(), "absent");
    expect(await errorOf(rig(cli, { backend: { cliPath } }))).toMatch(/^cli_not_found: .*Correct cliPath/);
    expect(await errorOf(rig(cli), { cwd: cliPath })).toMatch(/^cwd_not_found: .*absent/);
    expect(await errorOf(rig(cli, { quirks: { loggedOut: true } }))).toMatch(/^not_logged_in: .*Log in with/);
  });

  test("an old CLI that rejects a flag is named with both versions and the upgrade", async () => {
    const quirks = { stderr: "error: unknown option '--novel'\n", exit: 2 };
    const { code, message } = await rejection(rig(cli, { quirks }).start());
    expect(code).toBe("cli_incompatible");
    expect(message).toMatch(/0\.0\.7.*tested version is \d+\.\d+\.\d+.*npm install -g/);
  });

  test("a CLI that exits at once fails the start with the end of its stderr", async () => {
    const quirks = { stderrBytes: 5_000_000, stderr: "\x1b[31mNo space left on device\x1b[0m\n", exit: 1 };
    const { code, message } = await rejection(
      rig(cli, { quirks }).start({ timeouts: { startupMs: Infinity } }),
    );
    expect(code).toBe("cli_start_failed");
    expect(message).toMatch(/exited with code 1.*\nNo space left on device$/s);
    expect(message.length).toBeLessThan(2500);
  });

  test("a slow start is waited for, and one that never ends is timed out and killed", async () => {
    const ready = latch();
    const { start, started, running } = rig(cli, { quirks: { readyAfter: ready.path } });
    const error = await rejection(start({ timeouts: { startupMs: 400 } }));
    expect(error).toMatchObject({ code: "startup_timeout", message: expect.stringContaining("startupMs") });
    expect(await running()).toEqual([]);

    const before = started().length;
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"], shouldAdvanceTime: true });
    onTestFinished(() => vi.useRealTimers());
    const starting = start({ timeouts: { startupMs: 600_000 } });
    await eventually(() => expect(started().length).toBeGreaterThan(before));
    vi.advanceTimersByTime(300_000);
    await sleep(1);
    ready.open();
    expect((await (await starting).query("Hello")).content).toBe("ok");
  });

  test("it is found on a PATH with spaces, and gets its arguments and a merged environment as given", async () => {
    const folder = awkwardFolder();
    writeFileSync(join(folder, cli), `#!/bin/sh\nexec "${process.execPath}" "${FAKE_CLI}" "$@"\n`);
    chmodSync(join(folder, cli), 0o755);
    // The app's own variables, but none of this machine's.
    const machine = process.env;
    process.env = { PATH: folder, KEPT: "app", REMOVED: "app", [NESTING_MARKERS[cli]]: "1" };
    onTestFinished(() => void Object.assign(process, { env: machine }));
    const args = ['two "words"', "$(echo no) & %PATH%"];
    const env = { ADDED: "backend", REMOVED: undefined };
    const { start, started } = rig(cli, { backend: { cliPath: undefined, inheritEnv: true, args, env } });
    const session = await start({ systemPrompt: "Be brief. ".repeat(30_000) });
    expect((await session.query("A private question")).content).toBe("ok");

    const [launch] = started();
    expect(launch.argv.slice(-2)).toEqual(args);
    expect(launch.env).toMatchObject({ KEPT: "app", ADDED: "backend" });
    expect(launch.env).not.toHaveProperty("REMOVED");
    expect(launch.env).not.toHaveProperty(NESTING_MARKERS[cli]);
    expect(JSON.stringify(launch)).not.toMatch(/Be brief|private question/);
  });
});

test("by Windows' rules, npm's .cmd shim is found rather than the shell script beside it", () => {
  const folder = awkwardFolder();
  for (const name of ["codex", "codex.cmd"]) writeFileSync(join(folder, name), "");
  const shim = join(folder, "codex.cmd");
  const Path = `${temporaryFolder()};"${folder}"`;
  expect(findExecutable("codex", { Path, PathExt: ".EXE;.CMD" }, "win32")).toBe(shim);
  expect(findExecutable("codex", { Path }, "win32")).toBe(shim);
  expect(findExecutable(join(folder, "codex"), {}, "win32")).toBe(shim);
  expect(findExecutable("codex", { Path, PATHEXT: ".EXE" }, "win32")).toBeUndefined();
});

test("what the system refuses to start is a typed error that names the fix and quotes no secret", async () => {
  const cliPath = join(temporaryFolder(), "claude");
  writeFileSync(cliPath, "#!/absent/interpreter\n", { mode: 0o755 });
  expect(await rejection(rig("claude", { backend: { cliPath } }).start())).toMatchObject({
    code: "cli_start_failed",
    message: expect.stringContaining("interpreter in its first line"),
  });
  expect(await rejection(rig("claude").start({ env: { LARGE: "x".repeat(4_000_000) } }))).toMatchObject({
    code: "cli_start_failed",
    message: expect.stringContaining("too large"),
  });
  const { code, message } = await rejection(rig("claude").start({ env: { ACME_TOKEN: "hush-hush\0" } }));
  expect([code, message]).toEqual(["invalid_options", expect.stringContaining("NUL")]);
  expect(message).not.toContain("hush");
});
