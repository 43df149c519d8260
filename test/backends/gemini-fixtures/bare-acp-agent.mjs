// A Gemini CLI that the plugin does not recognise. It answers a prompt with its own arguments, and
// never answers a method that it does not know.
import { createInterface } from "node:readline";

const send = (frame) => console.log(JSON.stringify({ jsonrpc: "2.0", ...frame }));
const results = {
  initialize: { protocolVersion: 1, agentInfo: { name: "gemini-cli", version: "9.0.0" } },
  "session/new": { sessionId: "one" },
  "session/prompt": { stopReason: "end_turn" },
};

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method } = JSON.parse(line);
  if (method === "session/prompt") {
    const content = { type: "text", text: process.argv.join(" ") };
    const update = { sessionUpdate: "agent_message_chunk", content };
    send({ method: "session/update", params: { sessionId: "one", update } });
  }
  if (results[method]) send({ id, result: results[method] });
}
