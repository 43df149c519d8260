import { setImmediate as nextTurn } from "node:timers/promises";
import type { PermissionDecision, PermissionRequest, Question, SessionOptions } from "@agentyard/core";
import { ignore } from "@agentyard/core/backend";
import type { Keyboard } from "./terminal/keyboard.js";
import { screen } from "./terminal/screen.js";
import { oneLine, visible } from "./terminal/text.js";

type Handlers = Pick<SessionOptions, "onPermission" | "onQuestion">;

const SHOWN_LINES = 40;

function show(lines: readonly string[]): void {
  process.stderr.write(lines.map((line) => `  │ ${visible(line)}\n`).join(""));
}

function heading(text: string): void {
  process.stderr.write(`${screen.paint(visible(text), "yellow")}\n`);
}

function linesOf({ command, paths = [], toolInput }: PermissionRequest): string[] {
  if (command !== undefined) return command.split("\n");
  const fields = Object.entries(toolInput)
    .filter(([, value]) => !paths.includes(value as string))
    .map(([key, value]) => {
      const text = typeof value === "string" ? value.trimEnd() : JSON.stringify(value, null, 2);
      return `${key}:${text?.includes("\n") ? "\n" : " "}${text}`;
    });
  return [...paths, ...fields].flatMap((field) => field.split("\n"));
}

async function approve(
  keyboard: Keyboard,
  call: PermissionRequest,
  signal: AbortSignal,
): Promise<PermissionDecision> {
  const lines = linesOf(call);
  const always = call.decisions.includes("allowForSession");
  const hidden = call.command === undefined ? lines.length - SHOWN_LINES : 0;
  heading(`Allow ${call.toolName}?${call.reason ? ` ${call.reason}` : ""}`);
  show(hidden > 0 ? [...lines.slice(0, SHOWN_LINES), `… ${hidden} more lines: v shows all`] : lines);
  const prompt = `  y: yes, ${always ? "a: always this, " : ""}n: no, or say what to do instead > `;
  for (;;) {
    const answer = (await keyboard.read(prompt, signal))?.trim() ?? "";
    if (/^y(es)?$/i.test(answer)) return { decision: "allow" };
    if (/^a(lways)?$/i.test(answer)) return { decision: "allow", forSession: always };
    if (/^(no?)?$/i.test(answer)) return { decision: "deny" };
    if (!/^v$/i.test(answer))
      return { decision: "deny", reason: `The user denied this call, and said: ${answer}` };
    show(lines);
  }
}

async function answer(keyboard: Keyboard, question: Question, signal: AbortSignal): Promise<string[]> {
  const { options, multiSelect } = question;
  heading(question.question);
  show(
    options.map(
      ({ label, description }, at) => `${at + 1}. ${label}${description ? `: ${description}` : ""}`,
    ),
  );
  const hint = options.length === 0 ? "" : `${multiSelect ? "numbers" : "a number"}, or your own answer `;
  const text = (await keyboard.read(`  ${hint}> `, signal))?.trim();
  if (!text) return [];
  const picks = multiSelect ? text.split(/[\s,]+/) : [text];
  const labels = picks.flatMap((pick) => options[Number(pick) - 1]?.label ?? []);
  return labels.length === picks.length ? labels : [text];
}

function askOn(keyboard: Keyboard): Handlers {
  let queue: Promise<unknown> = Promise.resolve();
  // Parallel tool calls ask at once, and the terminal holds one question.
  function inTurn<T>(signal: AbortSignal, ask: () => Promise<T>): Promise<T> {
    const asked = queue.then(async () => {
      await keyboard.discardTyped();
      signal.throwIfAborted();
      return screen.lend(ask);
    });
    queue = asked.catch(ignore);
    return asked;
  }
  return {
    onPermission: (call, { signal }) => inTurn(signal, () => approve(keyboard, call, signal)),
    onQuestion: ({ questions }, { signal }) =>
      inTurn(signal, async () => {
        const answers: string[][] = [];
        for (const question of questions) {
          answers.push(await answer(keyboard, question, signal));
          if (answers.at(-1)?.length === 0) return { decision: "deny" };
        }
        return { answers };
      }),
  };
}

async function denyUnattended(call: PermissionRequest): Promise<PermissionDecision> {
  // Lets the line for the call come first.
  await nextTurn();
  const modes =
    call.kind === "edit" ? "acceptEdits (for edits in the folder) or bypassPermissions" : "bypassPermissions";
  const reason = `${oneLine(call.toolName, 100)} needs approval, and there is no terminal to ask on.`;
  screen.note(`Denied: ${reason} Run this in a terminal, or pass --permission-mode ${modes}.`, "yellow");
  return { decision: "deny", reason };
}

export function approvalHandlers(keyboard: Keyboard | undefined): Handlers {
  return keyboard ? askOn(keyboard) : { onPermission: denyUnattended };
}
