// Carries on with Codex when Claude is out of quota, also in the middle of a turn. Usage: failover.ts [prompt]
import { claude } from "@agentyard/claude";
import { codex } from "@agentyard/codex";
import { createClient } from "@agentyard/core";

// A warm spare takes over without the wait for a start.
await using client = createClient({ backends: [claude(), codex({ warm: 1 })] });
const session = await client.startSession({
  backend: "auto",
  routing: { preferred: ["claude"], fallback: ["codex"] },
});

for await (const message of session.stream(process.argv[2] ?? "What does this project do?")) {
  if (message.type === "text") process.stdout.write(message.content);
  if (message.type === "handoff") console.log(`\n${message.from} → ${message.to}: ${message.reason}`);
  if (message.type === "result") {
    console.log(`\n${message.status} on ${message.backend} ${message.error?.message ?? ""}`);
    if (message.error) process.exitCode = 1;
  }
}
