import { existsSync } from "node:fs";
import { deferred } from "@agentyard/core/backend";
import { expect, test } from "vitest";
import { PATIENTLY, setUpMachine, startProgram } from "../examples/programs.js";
import { BIN } from "./command.js";

const COLOUR = /\[\d+m/;

/** Runs a shell line on a pseudo-terminal, which `script` supplies. */
function inTerminal({ cwd, env }, line, variables = {}) {
  const command = line.replace("agentyard", '"$NODE" "$BIN"');
  const args =
    process.platform === "linux" ? ["-qec", command, "/dev/null"] : ["-q", "/dev/null", "sh", "-c", command];
  const { child, output, done } = startProgram("script", args, {
    cwd,
    env: { ...env, ...variables, TERM: "xterm", NODE: process.execPath, BIN },
  });
  let seen = 0;
  return {
    done,
    /** Waits for new output that holds `text`, then types. */
    async on(text, keys = "") {
      await expect.poll(() => output.stdout.slice(seen), PATIENTLY).toContain(text);
      seen = output.stdout.indexOf(text, seen) + text.length;
      child.stdin.write(keys);
    },
  };
}

test("run asks on the terminal though stdin is a pipe, and takes no answer that was typed ahead", async () => {
  const machine = await setUpMachine();
  const { model, home } = machine.claude;
  const typed = deferred();
  const replies = [home.tools.shell("touch first"), home.tools.shell("touch second"), "Done."];
  model.respond(() => typed.promise.then(() => replies.shift()));
  const terminal = inTerminal(machine, "echo Hi | agentyard run -b claude --no-store", { NO_COLOR: "1" });
  await terminal.on("Working", "y\r");
  await terminal.on("y\r\n");
  typed.resolve();
  await terminal.on("instead > ", "use another name\r");
  await terminal.on("│ touch second");
  await terminal.on("instead > ", "y\r");
  const { code, stdout } = await terminal.done;
  expect(code).toBe(0);
  expect(stdout).not.toMatch(COLOUR);
  expect(model.requests[1].toolResults[0].content).toContain("use another name");
  expect(["first", "second"].filter((name) => existsSync(`${machine.cwd}/${name}`))).toEqual(["second"]);
});

test("chat takes a paste, a question, Ctrl-C, and commands for undo, the model and the backend", async () => {
  const machine = await setUpMachine();
  const { claude, codex } = machine;
  const { tools, otherModel } = claude.home;
  claude.model.reply(tools.question("Which?", ["Red", "Teal"]), "Noted.", tools.shell("touch made"), "Made.");
  claude.model.reply(tools.shell("touch never"));
  const { on, done } = inTerminal(machine, "exec agentyard chat -b claude --checkpoints");
  await on("claude> ", "\x1b[200~one\rtwo\x1b[201~\r");
  await on("own answer > ", "2\r");
  await on("Noted.");
  expect(claude.model.requests[0].lastUserText).toContain("one\ntwo");
  expect(claude.model.requests[1].toolResults[0].content).toContain("Teal");

  await on("claude> ", "Make a regrettable file\r");
  await on("instead > ", "y\r");
  await on("Made.");
  expect(existsSync(`${machine.cwd}/made`)).toBe(true);
  await on("claude> ", "/undo\r");
  await on("files are restored");
  expect(existsSync(`${machine.cwd}/made`)).toBe(false);

  await on("claude> ", `/model ${otherModel}\r`);
  await on("The model is");
  await on("claude> ", "Go on\r");
  await on("instead > ", "\x03");
  await on("interrupted");
  expect(claude.model.requests.at(-1).model).toBe(otherModel);
  expect(claude.model.requests.at(-1).allText).not.toContain("regrettable");
  expect(existsSync(`${machine.cwd}/never`)).toBe(false);

  codex.model.reply("From Codex.");
  await on("claude> ", "/backend codex\r");
  await on("codex> ", "And you?\r");
  await on("From Codex.");
  await on("codex> ", "\x04");
  expect(codex.model.requests[0].allText).toContain("Noted.");
  expect(await done).toMatchObject({ code: 0, stdout: expect.stringMatching(COLOUR) });
});
