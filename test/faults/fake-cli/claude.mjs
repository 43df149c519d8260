import { lines } from "./wire.mjs";

export function serve({ quirks, state, play, interrupt }) {
  const { send, read, beginFrame } = lines;
  const waiting = new Map();
  const stream = (event) => send({ type: "stream_event", event });
  const blocks = (type, block) => send({ type, message: { content: [block] } });
  state.resumed = process.argv.includes("--resume");
  state.open.add("session");

  function turn(uuid) {
    const call = `call-${uuid}`;
    let over = false;
    return {
      beginFrame,
      // Deltas name no turn, so only a result can be late.
      say: async (text) =>
        over || stream({ type: "content_block_delta", delta: { type: "text_delta", text } }),
      beginTool: () =>
        blocks("assistant", { type: "tool_use", id: call, name: "Bash", input: { command: "ls" } }),
      endTool: (content) => blocks("user", { type: "tool_result", tool_use_id: call, content }),
      heartbeat: () => send({ type: "keep_alive" }),
      drift() {
        send({ type: "novel_event" });
        stream({ type: "content_block_delta", delta: { type: "novel_part" } });
        send({ type: "control_request", request_id: uuid, request: { subtype: "novel_request" } });
        return new Promise((resolve) => waiting.set(uuid, resolve));
      },
      end(failure) {
        over = true;
        const outcome = { is_error: failure !== undefined, result: failure ?? "", num_turns: 1 };
        return send({ type: "result", subtype: "success", user_message_uuid: uuid, ...outcome });
      },
    };
  }

  read(({ type, uuid, message, request, request_id, response }) => {
    if (type === "control_response") waiting.get(response.request_id)?.(response);
    else if (type === "user") {
      send({ type: "system", subtype: "init", session_id: "session" });
      play("session", message.content, turn(uuid));
    } else {
      if (request.subtype === "interrupt") interrupt("session");
      const account = quirks.loggedOut ? { tokenSource: "none" } : { apiKeySource: "ANTHROPIC_API_KEY" };
      const reply = { account, settings_applied: true, mcp_servers_applied: true };
      send({ type: "control_response", response: { subtype: "success", request_id, response: reply } });
    }
  });
}
