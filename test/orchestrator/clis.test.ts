import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { createClient } from "@agentyard/core";
import {
  createConversations,
  createDelegation,
  createRoutines,
  todoMiddleware,
} from "@agentyard/orchestrator";
import { openStore } from "@agentyard/store";
import { expect, test } from "vitest";
import { FACTORIES } from "../support/backends.js";
import { CLI_NAMES, setUpCli } from "../support/clis.js";

test("Claude hands a task to Codex, approves its command, and reads its answer", async () => {
  await using claude = await setUpCli("claude");
  await using codex = await setUpCli("codex");
  await using store = await openStore({ url: ":memory:" });
  const backends = [FACTORIES.claude(claude.options), FACTORIES.codex(codex.options)];
  await using client = createClient({ backends, store });
  claude.model.reply({ name: "delegate", input: { task: "Count the herons.", backend: "codex" } }, "Done.");
  codex.model.reply(codex.home.tools.shell("echo 17 > herons"), "There are seventeen.");
  const asked = [];
  const session = await client.startSession({
    backend: "claude",
    cwd: claude.home.cwd,
    middleware: [createDelegation({ client, store }).middleware()],
    onPermission: ({ kind }) => asked.push(kind) && { decision: "allow" },
  });
  await session.query("Ask Codex.");
  expect(codex.model.requests[0].lastUserText).toContain("Count the herons.");
  expect(claude.model.requests.at(-1).newToolResults[0].content).toContain("There are seventeen.");
  expect(asked).toEqual(["custom", "shell"]);
  expect(await readFile(join(claude.home.cwd, "herons"), "utf8")).toBe("17\n");
});

test.each(CLI_NAMES)("%s reads and writes the todo list", async (cli) => {
  await using setup = await setUpCli(cli);
  await using client = createClient({ backends: [FACTORIES[cli](setup.options)] });
  const todos = [{ content: "Feed the heron", status: "completed" }];
  setup.model.reply(
    { name: "get_todo_list", input: {} },
    { name: "set_todo_list", input: { todos } },
    "Done.",
  );
  const session = await client.startSession({
    backend: cli,
    cwd: setup.home.cwd,
    middleware: [todoMiddleware()],
  });
  await session.setTodos([{ content: "Find the walrus", status: "pending" }]);
  const { messages } = await session.query("Go.");
  expect(setup.model.requests[1].newToolResults[0].content).toContain("Find the walrus");
  expect(messages).toContainEqual(expect.objectContaining({ type: "todo", items: todos }));
  expect(session.info().todos).toEqual(todos);
});

test("Claude runs a routine in a stopped conversation, and knows just what its state holds", async () => {
  await using setup = await setUpCli("claude");
  await using store = await openStore({ url: ":memory:" });
  await using client = createClient({ backends: [FACTORIES.claude(setup.options)], store });
  await using conversations = createConversations({
    client,
    store,
    factory: () => ({ cwd: setup.home.cwd }),
  });
  const session = await conversations.ensure("c");
  await session.query("The word is zebra.");
  await conversations.stop("c");
  await conversations.updateState("c", { messages: [{ type: "user", content: "The word is walrus." }] });
  const routines = createRoutines({ client, store });
  await routines.create({
    schedule: { type: "once", at: 0 },
    target: { type: "query", prompt: "Which word?", session: session.id },
  });
  expect(await routines.runDue()).toMatchObject([{ status: "completed" }]);
  expect(setup.model.requests.at(-1).allText).toContain("walrus");
  expect(setup.model.requests.at(-1).allText).not.toContain("zebra");
});
