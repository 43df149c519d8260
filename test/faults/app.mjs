// An app on the built packages that runs one turn on each backend. It never closes its client.
import { createClient, tool } from "@agentyard/core";
import { z } from "zod";

const { agents, ending } = JSON.parse(process.env.APP);
const report = (line) => console.log(JSON.stringify(line));
const signalListeners = () =>
  ["SIGINT", "SIGTERM", "SIGHUP"].flatMap((name) => process.listeners(name)).length;

const idle = ending === "finish";
const backends = await Promise.all(
  agents.map(async ({ cli, options }) =>
    (await import(`@agentyard/${cli}`))[cli]({ ...options, warm: +idle }),
  ),
);
const client = createClient({ backends, hosts: { maxConcurrentStarts: agents.length } });
const tools = [tool({ name: "ping", description: "Answers.", input: z.object({}), handler: () => "pong" })];

if (ending === "exit") process.on("SIGUSR2", () => process.exit(7));
if (ending === "throw") process.on("SIGUSR2", () => JSON.parse("{"));
if (ending === "handle") process.on("SIGINT", () => report({ handled: true }));

const results = await Promise.all(
  agents.map(async ({ cli, cwd, prompt }) => {
    const options = { backend: cli, cwd, timeouts: { startupMs: 300_000 }, ...(idle && { tools }) };
    const session = await client.startSession({ ...options, onPermission: () => ({ decision: "allow" }) });
    if (idle) await client.prewarm(options);
    report({ pid: session.info().pid, signalListeners: signalListeners() });
    return (await session.query(prompt)).content;
  }),
);
report({ results });
