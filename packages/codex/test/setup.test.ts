import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { codex } from "@agentyard/codex";
import { expect, onTestFinished, test } from "vitest";
import { nativeBinary } from "../src/launch.js";

test.each([
  [{ sandbox: "off" }, /workspace-write/],
  [{ sandbx: "read-only" }, /Did you mean "sandbox"/],
  [{ transport: "ws" }, /"realtime"/],
  [{ transport: "realtime", url: "https://example.com" }, /wss:/],
  [{ transport: "realtime", cliPath: "codex" }, /cliPath/],
  [null, /object/],
])("codex(%j) names the fix", (options, fix) => {
  expect(() => codex(options)).toThrow(fix);
});

test.runIf(process.platform === "linux")(
  "the binary is found behind a package manager's shim, but not behind a user's wrapper",
  () => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), "with spaces ")));
    onTestFinished(() => rmSync(root, { recursive: true }));
    const place = (name, content = "{}") => {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
      return join(root, name);
    };
    const launcher = place("node_modules/@openai/codex/bin/codex.js");
    const platform = `node_modules/@openai/codex-linux-${process.arch}`;
    place(`${platform}/package.json`);
    const binary = place(
      `${platform}/vendor/${process.arch === "x64" ? "x86_64" : "aarch64"}-unknown-linux-musl/bin/codex`,
    );
    expect(nativeBinary(launcher)).toBe(binary);
    expect(
      nativeBinary(place("codex.cmd", '"%_prog%"  "%dp0%\\node_modules\\@openai\\codex\\bin\\codex.js" %*')),
    ).toBe(binary);
    const wrapper = place("wrapper", `CODEX_HOME=/other exec node "${launcher}" "$@"`);
    expect(nativeBinary(wrapper)).toBe(wrapper);
  },
);
