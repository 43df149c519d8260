// Streams an answer as it is written. Usage: streaming.ts [prompt]
import { claude } from "@agentyard/claude";
import { createClient } from "@agentyard/core";

await using client = createClient({ backends: [claude()] });
const session = await client.startSession({ backend: "claude", cwd: "." });

for await (const message of session.stream(process.argv[2] ?? "What does this project do?")) {
  if (message.type === "text") process.stdout.write(message.content);
  if (message.type === "tool_use") console.log(`\n[${message.kind}] ${message.command ?? message.toolName}`);
  if (message.type === "result") {
    // In a stream a failure is data, not a throw.
    console.log(`\n${message.status}: ${message.error?.message ?? `${message.usage?.outputTokens} tokens`}`);
    if (message.error) process.exitCode = 1;
  }
}
