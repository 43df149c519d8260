// Gives the agent a tool of your own, and decides which of its other calls may run.
import { resolve } from "node:path";
import { claude } from "@agentyard/claude";
import { createClient, tool } from "@agentyard/core";
import { z } from "zod";

const shelves = new Map([
  ["bolts", 120],
  ["nuts", 3],
]);

const stock = tool({
  name: "stock",
  description: "How many of an item are in stock.",
  input: z.object({ item: z.string() }),
  readOnly: true,
  handler: ({ item }) => `${shelves.get(item) ?? 0} ${item}`,
});

await using client = createClient({ backends: [claude()] });
const session = await client.startSession({
  tools: [stock],
  hooks: {
    // A hook sees every call. It returns nothing when it has no opinion.
    preToolUse: ({ kind }) =>
      kind === "shell" ? { decision: "deny", reason: "This app runs no commands." } : undefined,
    postToolUse: ({ toolName }) => console.log(`Ran ${toolName}`),
  },
  // This hears only what needs approval, which a read does not.
  onPermission: ({ kind, paths }) =>
    kind === "edit" && paths?.length === 1 && paths[0] === resolve("order.txt")
      ? { decision: "allow" }
      : { decision: "deny", reason: "Write only order.txt." },
});

const { content } = await session.query("We need 50 bolts and 50 nuts. Write what we lack to order.txt.");
console.log(content);
