// Lets Claude ask Codex for a second opinion, in a child session that Claude's rules also bind.
import { claude } from "@agentyard/claude";
import { codex } from "@agentyard/codex";
import { createClient } from "@agentyard/core";
import { createDelegation } from "@agentyard/orchestrator";
import { openStore } from "@agentyard/store";

await using store = await openStore({ url: ":memory:" });
await using client = createClient({ backends: [claude(), codex()], store });
const delegation = createDelegation({ client, store });

const lead = await client.startSession({
  backend: "claude",
  // This gives the agent a `delegate` tool. The app itself can call `delegation.delegate(lead, task)`.
  middleware: [delegation.middleware()],
  onPermission: ({ toolName }) =>
    toolName === "delegate" ? { decision: "allow" } : { decision: "deny", reason: "Only read." },
});

const { content } = await lead.query("Have codex review the README, then say whether you agree.");
console.log(content);

for (const { status, result } of await delegation.collect(lead)) {
  console.log(`${result?.backend} ${status}: ${result?.content}`);
}
