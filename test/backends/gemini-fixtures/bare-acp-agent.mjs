// A Gemini CLI that the plugin does not recognise: it knows `initialize` and nothing else.
import { createInterface } from "node:readline";

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method } = JSON.parse(line);
  const reply =
    method === "initialize"
      ? { result: { protocolVersion: 1, agentInfo: { name: "gemini-cli", version: "9.0.0" } } }
      : { error: { code: -32601, message: "Method not found" } };
  console.log(JSON.stringify({ jsonrpc: "2.0", id, ...reply }));
}
