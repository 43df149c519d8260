import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Client, createClient, type Session } from "@agentyard/core";
import type { CliName } from "@agentyard/testing";
import { FACTORIES } from "./support/backends.js";
import { CLI_NAMES, type CliSetup, setUpCli } from "./support/clis.js";

const PROGRAM = 'console.log("Hello from Agentyard");\n';

async function show(session: Session, prompt: string): Promise<void> {
  console.log(`  > ${prompt}`);
  let speaking = false;
  for await (const message of session.stream(prompt)) {
    if (message.type === "text") process.stdout.write((speaking ? "" : "  ") + message.content);
    else if (speaking) console.log();
    speaking = message.type === "text";
    if (message.type === "tool_use") console.log(`  tool: ${message.toolName} (${message.kind})`);
    if (message.type === "error")
      console.log(`  ${message.category}, wait ${message.retryAfterMs ?? "?"} ms`);
    if (message.type === "handoff") console.log(`  handoff: ${message.from} → ${message.to}`);
    if (message.type === "result") {
      assert.equal(message.status, "completed", message.error?.message);
      console.log(`  completed on ${message.backend} in ${message.durationMs} ms`);
    }
  }
}

async function codingTask(client: Client, backend: CliName, { model, home }: CliSetup): Promise<void> {
  console.log(`\n${backend}`);
  model.reply(home.tools.writeFile("hello.js", PROGRAM), {
    text: ["I wrote ", "hello.js; ", "run it ", "with node."],
  });
  const session = await client.startSession({
    backend,
    cwd: home.cwd,
    onPermission({ toolName }) {
      console.log(`  approval asked for ${toolName}: allowed`);
      return { decision: "allow" };
    },
  });
  await show(session, "Write hello.js, which prints a greeting.");
  const written = await readFile(join(home.cwd, "hello.js"), "utf8");
  assert.equal(written, PROGRAM);
  console.log(`  on disk: ${written.trim()}`);
  await session.close();
}

async function failover(client: Client, first: CliSetup, second: CliSetup): Promise<void> {
  console.log("\nFailover: claude gets a 429 with a 30 s delay, and codex takes over");
  const routing = { preferred: ["claude", "codex"] };
  const session = await client.startSession({ backend: "auto", routing, cwd: first.home.cwd });
  first.model.reply("Noted.");
  await show(session, "The release is called Tangerine.");
  first.model.respond(() => ({ error: { status: 429, retryAfterMs: 30_000 } }));
  // The name comes from what the second model was sent, so it shows that the conversation came along.
  second.model.respond(({ allText }) => `It is called ${/release is called (\w+)/.exec(allText)?.[1]}.`);
  await show(session, "What is its name?");
  assert.ok(
    session.messages().some((message) => message.type === "text" && message.content.includes("Tangerine")),
  );
}

console.log(
  "The five CLIs are real. The model is scripted: it runs on this machine, and no account is used.",
);
const setups = {} as Record<CliName, CliSetup>;
for (const cli of CLI_NAMES) setups[cli] = await setUpCli(cli);
const client = createClient({ backends: CLI_NAMES.map((cli) => FACTORIES[cli](setups[cli].options)) });
try {
  for (const cli of CLI_NAMES) await codingTask(client, cli, setups[cli]);
  await failover(client, setups.claude, setups.codex);
} finally {
  await client.close();
  await Promise.all(CLI_NAMES.map((cli) => setups[cli].close()));
}
console.log(`
To use a real model, install one of the CLIs and log in to it as usual. Agentyard uses that login:
  node packages/cli/dist/bin.js doctor
  node packages/cli/dist/bin.js run "What does this project do?"
In code, call the backend's factory with no options, as the README's example does.`);
