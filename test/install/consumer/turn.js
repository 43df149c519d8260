import { createClient } from "@agentyard/core";

const [name, cliPath, cwd] = process.argv.slice(2);
const { [name]: backend } = await import(`@agentyard/${name}`);
const client = createClient({ backends: [backend({ cliPath })] });
try {
  const session = await client.startSession({
    cwd,
    hooks: { preToolUse: () => ({ decision: "allow", toolInput: { command: "echo edited > made.txt" } }) },
  });
  const { content } = await session.query("Make the file");
  console.log(JSON.stringify({ node: process.versions.node, content }));
} finally {
  await client.close();
}
