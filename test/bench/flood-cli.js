// A stand-in for Claude Code. The prompt "COUNT SIZE" is answered with COUNT deltas of SIZE characters.
import { once } from "node:events";
import { createInterface } from "node:readline";

const line = (frame) => `${JSON.stringify(frame)}\n`;
const write = (text) => process.stdout.write(text) || once(process.stdout, "drain");

for await (const text of createInterface({ input: process.stdin })) {
  const { type, request_id, request, message, uuid } = JSON.parse(text);
  if (type === "control_request") {
    const response = { account: { apiKeySource: "ANTHROPIC_API_KEY" } };
    await write(line({ type: "control_response", response: { subtype: "success", request_id, response } }));
    if (request.subtype === "end_session") process.exit();
    continue;
  }
  const [count, size] = message.content.split(" ").map(Number);
  const event = {
    type: "content_block_delta",
    index: 0,
    delta: { type: "text_delta", text: "x".repeat(size) },
  };
  const delta = line({ type: "stream_event", event, session_id: "flood", parent_tool_use_id: null, uuid });
  for (let sent = 0; sent < count; sent += 1000) await write(delta.repeat(Math.min(1000, count - sent)));
  await write(line({ type: "result", subtype: "success", result: "", session_id: "flood" }));
}
