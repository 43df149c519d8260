import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import type { Message } from "@agentyard/core";
import { AgentyardError, messageOf, sleep } from "@agentyard/core/backend";
import type { ModelRequest } from "../model/request.js";

const WAIT_MS = 45_000;
const POLL_MS = 25;

/** A word that appears nowhere else. */
export function unique(label: string): string {
  return `${label}-${randomBytes(4).toString("hex")}`;
}

export function shorten(text: string, length = 600): string {
  return text.length > length ? `${text.slice(0, length / 2)} … ${text.slice(-length / 2)}` : text;
}

/** Resolves with the first truthy value of `read`. The limit only catches a hang. */
export async function until<T>(read: () => T | Promise<T>, what: string): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; await sleep(POLL_MS)) {
    const value = await read();
    if (value) return value;
  }
  assert.fail(`Gave up waiting for ${what}.`);
}

export function assertHas(text: string, part: string, what: string): void {
  assert.ok(text.includes(part), `${what} lacks "${shorten(part, 200)}". It is: ${shorten(text)}`);
}

export function assertLacks(text: string, part: string, what: string): void {
  const at = text.indexOf(part);
  assert.ok(
    at < 0,
    `${what} must not hold "${part}", but has: ${text.slice(Math.max(0, at - 200), at + 200)}`,
  );
}

export function assertMade(path: string): void {
  assert.ok(existsSync(path), `${path} was not made.`);
}

export function assertNotMade(path: string): void {
  assert.ok(!existsSync(path), `${path} was made by a call that must not run.`);
}

/** `attempt` may throw or reject. */
export async function assertCode(code: string, attempt: () => unknown): Promise<void> {
  try {
    await attempt();
  } catch (error) {
    if (AgentyardError.is(error, code)) return;
    const got = (error as { code?: string } | undefined)?.code;
    assert.fail(`Expected an AgentyardError "${code}", but got "${got}": ${messageOf(error)}`);
  }
  assert.fail(`Expected an AgentyardError "${code}", but the call succeeded.`);
}

export function ofType<Type extends Message["type"]>(
  messages: readonly Message[],
  type: Type,
): Extract<Message, { type: Type }>[] {
  return messages.filter((message): message is Extract<Message, { type: Type }> => message.type === type);
}

export function joined(messages: readonly Message[], type: "text" | "thinking"): string {
  return ofType(messages, type)
    .map(({ content }) => content)
    .join("");
}

export function said(request: ModelRequest, role: "user" | "assistant"): string {
  return request.messages
    .filter((message) => message.role === role)
    .map(({ text }) => text)
    .join("\n");
}

export function toolOutput(request: ModelRequest): string {
  return request.toolResults.map(({ content }) => content).join("\n");
}

/** One `result`, at the end; and one `tool_result` after each `tool_use`. */
export function assertWellFormed(messages: readonly Message[]): void {
  assert.equal(ofType(messages, "result").length, 1, "A turn has exactly one result.");
  assert.equal(messages.at(-1)?.type, "result", "The result is a turn's last message.");
  const open = new Set<string>();
  for (const message of messages) {
    if (message.type === "tool_use") open.add(message.toolUseId);
    if (message.type !== "tool_result") continue;
    assert.ok(
      open.delete(message.toolUseId),
      `The result of ${message.toolUseId} has no tool_use before it.`,
    );
  }
  assert.deepEqual([...open], [], "Every tool_use gets a tool_result.");
  assert.doesNotThrow(() => JSON.stringify(messages), "Messages are plain JSON.");
}
