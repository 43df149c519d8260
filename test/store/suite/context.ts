import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Message } from "@agentyard/core";
import type { SessionRecord } from "@agentyard/core/backend";
import type { Store, StoreOptions } from "@agentyard/store";

/** Filled anew before each test. */
export interface Context {
  store: Store;
  url: string;
  folder: string;
  /** Another store on the same database, unless `url` says otherwise. */
  open(options?: Partial<StoreOptions>): Promise<Store>;
  newUrl(): Promise<string>;
}

export const AWKWARD = "nul \0 lone \ud800 quote ' \" % \\ 日本語 😀";

export const coded = (code: string) => ({ name: "AgentyardError", code });

export const range = (length: number) => Array.from({ length }, (_, index) => index);

export function sessionRecord(id: string, turns: number): SessionRecord {
  const natives = { fake: { id: "native-1", cursor: `c${turns}`, lastTurnId: `t${turns}` } };
  const todos = [{ content: `todo ${turns}`, status: "pending" as const }];
  return {
    id,
    backend: "fake",
    cwd: "/project",
    createdAt: 1000,
    updatedAt: 2000,
    thread: "main",
    threads: [{ name: "main", createdAt: 1000, archived: false, todos, natives }],
    metadata: { owner: "tests" },
    options: { model: "small" },
  };
}

export function turn(number: number, prompt = `question ${number}`) {
  const content = `answer ${number}`;
  const native = { id: "native-1", cursor: `c${number}` };
  const messages: Message[] = [
    { type: "user", content: prompt },
    { type: "todo", items: [{ content: `todo ${number}`, status: "pending" }] },
    { type: "text", content },
    { type: "result", status: "completed", content, backend: "fake", durationMs: 1, native },
  ];
  return messages.map((message) => ({ thread: "main", message: { ...message, turnId: `t${number}` } }));
}

export async function seed(store: Store, id: string, turns: number) {
  for (let number = 1; number <= turns; number++) {
    await store.port.write({ session: sessionRecord(id, number), append: turn(number) });
  }
}

/** Runs `body` in a new process, on the built packages, with `store` open. `limits` is a shell prefix. */
export function startProcess(url: string, body: string, limits = "true") {
  const script = `import { openStore } from "@agentyard/store";
    const store = await openStore({ url: ${JSON.stringify(url)} });\n${body}`;
  const command = ["-c", `${limits}; exec "$@"`, "sh", process.execPath, "--input-type=module", "-e", script];
  const child = spawn("/bin/sh", command, {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const lines: string[] = [];
  createInterface(child.stdout).on("line", (line) => lines.push(line));
  return { child, lines, exited: once(child, "close").then(([code]) => code) };
}

export const PATIENT = { timeout: 60_000, interval: 10 };
