import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { OutputTail } from "../src/run/output-tail.js";
import { setUp } from "./support.js";

const isRunning = (pid) =>
  new RegExp(`^\\s*${Number(pid)} +[^Z ]`, "m").test(
    execFileSync("ps", ["-A", "-o", "pid=,state="], { encoding: "utf8" }),
  );
const patiently = { timeout: 60_000 };

test("merges both streams in order, and a non-zero exit is a result", async () => {
  const result = await setUp().workspace.run(
    "for i in {1..200}; do echo o$i; echo e$i >&2; done; echo last > /dev/stderr; exit 7",
  );
  const output = `${Array.from({ length: 200 }, (_, i) => `o${i + 1}\ne${i + 1}\n`).join("")}last\n`;
  expect(result).toEqual({ exitCode: 7, output, truncated: false, timedOut: false });
});

test("an array's words stay text, with a prefix too", async () => {
  const { run } = setUp().workspace;
  expect((await run(["printf", "%s|", "$HOME; a", "*", ""])).output).toBe("$HOME; a|*||");
  expect((await run(["printenv", "A"], { prefix: "export A=1" })).output).toBe("1\n");
  expect((await run(["no-such-program"])).exitCode).toBe(127);
});

test("takes cwd, env, shell, prefix and input", async () => {
  const { workspace, at } = setUp({ "sub/a": "" });
  const options = { cwd: "sub", env: { A: "1", HOME: undefined }, shell: "sh", prefix: "B=2", input: "in" };
  const { output } = await workspace.run('echo "$PWD $A $B [$HOME] $(basename $0)"; cat', options);
  expect(output).toBe(`${at("sub")} 1 2 [] sh\nin`);
  expect((await workspace.run("cat")).exitCode).toBe(0);
  expect((await workspace.run("true", { input: "x".repeat(4_000_000) })).exitCode).toBe(0);
});

test.each([
  ["", {}, "invalid_options"],
  [[], {}, "invalid_options"],
  ["a\0", {}, "invalid_options"],
  ["ls", { timeout: 1 }, "invalid_options"],
  ["ls", { cwd: ".." }, "invalid_path"],
  ["ls", { cwd: "missing" }, "cwd_not_found"],
  ["ls", { shell: "no-such-shell" }, "shell_not_found"],
  ["ls", { signal: AbortSignal.abort() }, "aborted"],
  ["ls", { env: { HUGE: "x".repeat(4_000_000) } }, "command_start_failed"],
])("refuses bad input %#", async (command, options, code) => {
  await expect(setUp().workspace.run(command, options)).rejects.toMatchObject({ code });
});

test("keeps the tail of long output, cut at a line", async () => {
  const result = await setUp().workspace.run("seq 1 500000", { maxOutputBytes: 17 });
  expect(result).toMatchObject({ output: "499999\n500000\n", truncated: true, exitCode: 0 });
});

test("the tail does not depend on how the output arrives", () => {
  const pieces = fc.array(fc.string({ unit: fc.constantFrom("a", "\n", "é", "😀") }));
  fc.assert(
    fc.property(pieces, fc.integer({ min: 1, max: 30 }), (texts, limit) => {
      const [whole, parts] = [new OutputTail(limit), new OutputTail(limit)];
      whole.add(Buffer.from(texts.join("")));
      for (const text of texts) parts.add(Buffer.from(text));
      expect(parts.text()).toBe(whole.text());
      expect(texts.join("").endsWith(parts.text())).toBe(true);
      expect(Buffer.byteLength(parts.text())).toBeLessThanOrEqual(limit);
      expect(parts.truncated).toBe(Buffer.byteLength(texts.join("")) > limit);
    }),
    { numRuns: 1000 },
  );
});

test("a timeout ends the whole tree and keeps the partial output", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const onOutput = () => vi.advanceTimersByTime(30_000);
  const result = await setUp().workspace.run("trap '' TERM; sleep 600 & echo $!; wait", { onOutput });
  expect(result).toMatchObject({ exitCode: null, timedOut: true, output: expect.stringMatching(/^\d+\n$/) });
  expect(isRunning(result.output)).toBe(false);
});

test("a background job neither delays the result nor outlives it", async () => {
  const result = await setUp().workspace.run("sleep 600 & echo $!");
  expect(result).toMatchObject({ exitCode: 0, timedOut: false });
  expect(isRunning(result.output)).toBe(false);
});

test("an abort ends the command and rejects", async () => {
  const abort = new AbortController();
  const running = setUp().workspace.run("echo a; sleep 600", {
    signal: abort.signal,
    onOutput: () => abort.abort(),
  });
  await expect(running).rejects.toMatchObject({ code: "aborted" });
});

test("a long-running command is written to and stopped", async () => {
  const { workspace } = setUp();
  const running = await workspace.start('while read line; do echo "got $line"; done');
  await running.write("one\n");
  await expect.poll(running.output, patiently).toBe("got one\n");
  expect(await running.stop()).toEqual({
    exitCode: null,
    output: "got one\n",
    truncated: false,
    timedOut: false,
  });
  await expect(running.write("two\n")).rejects.toMatchObject({ code: "command_ended" });

  const sorting = await workspace.start(["sort"], { input: "b\na\n" });
  sorting.endInput();
  expect(await sorting.wait()).toMatchObject({ exitCode: 0, output: "a\nb\n" });
});
