import assert from "node:assert/strict";
import { extensions, type Session, type Tool, tool } from "@agentyard/core";
import { z } from "zod";
import { assertHas, assertLacks, ofType, toolOutput, unique, until } from "../assertions.js";
import { type CapabilityChecks, refuses } from "../check.js";
import { httpServer, stdioServer } from "../mcp-servers.js";
import { startAsking } from "./permissions.js";

/** A tool with no input that gives `word`. */
export function wordTool(name: string, word: string): Tool {
  return tool({ name, description: "Gives a word.", handler: () => word });
}

const fetchWord = { name: "fetch_word" };

export const TOOL_CHECKS = {
  tools: {
    effects: {
      async "a closure's answer reaches the model, and is reported once"(rig) {
        const add = tool({
          name: "add_up",
          description: "Adds two numbers.",
          input: z.object({ a: z.number(), b: z.number() }),
          handler: ({ a, b }, { context }) => `${context} ${a + b} 界`,
        });
        const session = await rig.start({ tools: [add], toolContext: "The sum is" });
        const turn = await rig.turn(session, [{ name: "add_up", input: { a: 1200, b: 34 } }, "Done."]);
        assertHas(toolOutput(turn.last), "The sum is 1234 界", "What the model was told");
        assert.deepEqual(
          ofType(turn.messages, "tool_use").map(({ toolName, kind, toolInput }) => [
            toolName,
            kind,
            toolInput,
          ]),
          [["add_up", "custom", { a: 1200, b: 34 }]],
        );
      },

      async "a number, a list or nothing at all is an answer too"(rig) {
        const values = [7654321, ["left", "right"], null, ""];
        const tools = [
          tool({ name: "next_value", description: "Gives a value.", handler: () => values.shift() }),
        ];
        const calls = values.map(() => ({ name: "next_value" }));
        const turn = await rig.turn(await rig.start({ tools }), [...calls, "Done."]);
        const told = toolOutput(turn.last);
        for (const part of ["7654321", "right", "null"]) assertHas(told, part, "What the model was told");
        assert.doesNotMatch(told, /error|invalid/i);
      },

      async "bad input, a throw and a timeout are error results"(rig) {
        const input = z.object({ how: z.string() });
        const handler = ({ how }: { how: string }): Promise<never> =>
          how === "throw" ? Promise.reject(new Error("The kettle broke.")) : new Promise(() => {});
        const tools = [tool({ name: "boil", description: "Boils water.", input, handler, timeoutMs: 100 })];
        const calls = [{ how: "throw" }, { how: "hang" }, {}].map((each) => ({ name: "boil", input: each }));
        const turn = await rig.turn(await rig.start({ tools }), [...calls, "Done."]);
        assertHas(toolOutput(turn.last), "The kettle broke.", "What the model was told");
        assert.equal(turn.result.content, "Done.");
        const failed = ofType(turn.messages, "tool_result").map(({ isError }) => isError);
        // An agent may reject the bad input by itself, unseen.
        assert.ok(failed.length >= 2 && failed.every(Boolean), "Each of these results is an error.");
      },

      async "a call passes the gate once"(rig) {
        let runs = 0;
        const tools = [tool({ name: "count_up", description: "Counts.", handler: () => `Count ${++runs}.` })];
        const { session, asked } = await startAsking(
          rig,
          () => (asked.length === 1 ? { decision: "deny", reason: "Not yet." } : { decision: "allow" }),
          { tools },
        );
        const turn = await rig.turn(session, [{ name: "count_up" }, { name: "count_up" }, "Done."]);
        assert.deepEqual({ runs, asked: asked.length }, { runs: 1, asked: 2 });
        assertHas(toolOutput(turn.last), "Not yet.", "What the model was told");
      },

      async "a session sees and runs only its own"(rig) {
        const [mine, theirs, secret] = [unique("mine"), unique("theirs"), unique("secret")];
        const first = await rig.start({
          tools: [wordTool("fetch_word", mine), wordTool("only_here", secret)],
        });
        const second = await rig.start({ tools: [wordTool("fetch_word", theirs)] });
        const own = await rig.turn(first, [fetchWord, { name: "only_here" }, "Done."]);
        assertHas(toolOutput(own.last), mine, "The first session's result");
        assertHas(toolOutput(own.last), secret, "The first session's result");
        // By the full name under which the first session knows it.
        const name = own.last.messages.flatMap(({ toolCalls }) => toolCalls).at(-1)?.name ?? "only_here";
        const other = await rig.turn(second, [fetchWord, { name }, "Done."]);
        assertLacks(JSON.stringify(other.first.body), "only_here", "The second session's request");
        assertHas(toolOutput(other.last), theirs, "The second session's result");
        assertLacks(other.last.allText, secret, "The second session's request");
      },
    },
    refusal: refuses(async (rig) =>
      (await rig.start({ tools: [wordTool("fetch_word", "")] })).query("Hello."),
    ),
  },

  mcpServers: {
    effects: {
      async "stdio and HTTP servers are called, through the gate, by their own session only"(rig) {
        const [local, remote] = [unique("local"), unique("remote")];
        const mcpServers = {
          local: await stdioServer(rig, "local_word", local),
          remote: await httpServer(rig, "remote_word", remote),
        };
        let isDenied = true;
        const hooks = { preToolUse: () => (isDenied ? { decision: "deny" as const } : undefined) };
        const isGated = rig.has("permissions");
        const session = await rig.start({ mcpServers, ...(isGated && { hooks }) });
        if (isGated) {
          const denied = await rig.turn(session, [{ name: "local_word" }, "Done."]);
          assertLacks(denied.last.allText, local, "After a denial, what the model was told");
        }
        isDenied = false;
        const turn = await rig.turn(session, [{ name: "local_word" }, { name: "remote_word" }, "Done."]);
        assertHas(toolOutput(turn.last), local, "The stdio server's result");
        assertHas(toolOutput(turn.last), remote, "The HTTP server's result");
        const other = await rig.turn(await rig.start());
        assertLacks(JSON.stringify(other.first.body), "remote_word", "Another session's request");
      },

      async "a server can be turned off, turned on and reconnected"(rig) {
        const word = unique("word");
        const session = await rig.start({
          mcpServers: { words: await stdioServer(rig, "fetch_word", word) },
        });
        const servedBy = async (): Promise<string | undefined> => {
          const { requests } = await rig.turn(session, [fetchWord, "Done."]);
          const result = requests[1]?.toolResults.at(-1)?.content ?? "";
          return new RegExp(`${word} from process (\\d+)`).exec(result)?.[1];
        };
        const first = await servedBy();
        assert.ok(first, "The server's tool did not answer.");
        await session.mcp.reconnect("words");
        const second = await servedBy();
        assert.ok(second && second !== first, "After reconnect, a new process must answer.");
        await session.mcp.toggle("words", false);
        assert.equal(await servedBy(), undefined, "A server that is off must not answer.");
        await session.mcp.toggle("words", true);
        assert.ok(await servedBy(), "A server that is on again must answer.");
      },
    },
    refusal: refuses(async (rig) => {
      const session = await rig.start({ mcpServers: { words: await httpServer(rig, "fetch_word", "") } });
      await session.query("Hello.");
    }),
  },

  mcpStatus: {
    effects: {
      async "a working server and a broken one are told apart"(rig) {
        const good = await httpServer(rig, "fetch_word", "word");
        const broken = { command: process.execPath, args: ["-e", "process.exit(1)"] };
        const session = await rig.start({ mcpServers: { good, broken } });
        await rig.turn(session);
        const states = await until(async () => {
          const all = await session.mcp.status();
          const pair = ["good", "broken"].map((name) => all.find((each) => each.name === name)?.status);
          return pair.includes("pending") ? undefined : pair;
        }, "both servers to leave the pending state");
        assert.deepEqual(states, ["connected", "failed"]);
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).mcp.status()),
  },

  extensions: {
    effects: {
      async "a command, a skill and an agent from the app reach the model"(rig) {
        const [command, skill, agent, report] = [
          unique("command"),
          unique("skill"),
          unique("agent"),
          unique("report"),
        ];
        const middleware = await extensions({
          commands: [{ name: "greet", prompt: `${command} $ARGUMENTS` }],
          skills: [{ name: "knots", description: "Ties knots.", prompt: skill }],
          agents: [{ name: "keeper", description: "Keeps watch.", prompt: agent }],
        });
        const start = (): Promise<Session> => rig.start({ middleware: [middleware] });
        // Skills and agents are offered as in-process tools.
        if (!rig.has("tools")) return refuses(start)(rig);
        const child = rig.scripts.add([report]);
        const calls = [
          { name: "load_skill", input: { name: "knots" } },
          { name: "run_agent", input: { agent: "keeper", task: child.tag } },
        ];
        const turn = await rig.turn(await start(), [...calls, "Done."], { prompt: "/greet everyone" });
        assertHas(turn.first.lastUserText, `${command} everyone`, "The prompt");
        assertHas(turn.first.allText, "Ties knots.", "The first request");
        assertHas(toolOutput(turn.last), skill, "The skill's result");
        assertHas(child.requests[0]?.allText ?? "", agent, "The agent's request");
        assertHas(toolOutput(turn.last), report, "The agent's result");
      },
    },
  },
} satisfies CapabilityChecks;
