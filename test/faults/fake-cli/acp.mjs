import { lines, serveRpc } from "./wire.mjs";

export function serve({ quirks, state, play, interrupt }) {
  const update = (sessionId, sessionUpdate, fields) =>
    rpc.notify("session/update", { sessionId, update: { sessionUpdate, ...fields } });
  const say = (sessionId, text) =>
    update(sessionId, "agent_message_chunk", { content: { type: "text", text } });

  function turn(sessionId, id) {
    const toolCallId = `run_shell_command-${id}`;
    let over = false;
    return {
      beginFrame: lines.beginFrame,
      // Updates name no turn, so only a reply can be late.
      say: async (text) => over || say(sessionId, text),
      beginTool: () =>
        update(sessionId, "tool_call", { toolCallId, title: "ls", kind: "execute", status: "in_progress" }),
      endTool: (text) =>
        update(sessionId, "tool_call_update", {
          toolCallId,
          status: "completed",
          content: [{ type: "content", content: { type: "text", text } }],
        }),
      heartbeat: () => rpc.notify("heartbeat", { sessionId }),
      drift() {
        rpc.notify("novel_event", { sessionId });
        update(sessionId, "novel_part");
        return rpc.request("novel_request", { sessionId });
      },
      end(message) {
        over = true;
        return rpc.send(message ? { id, error: { code: -32603, message } } : { id, result: {} });
      },
    };
  }

  const rpc = serveRpc(lines, {
    initialize: () => ({
      agentCapabilities: {
        loadSession: true,
        mcpCapabilities: { http: true },
        sessionCapabilities: { close: {} },
      },
    }),
    "session/new"(_, id) {
      if (quirks.loggedOut) {
        rpc.send({ id, error: { code: -32000, message: "Authentication required" } });
        return null;
      }
      const sessionId = crypto.randomUUID();
      state.open.add(sessionId);
      return { sessionId };
    },
    "session/load"({ sessionId }) {
      state.resumed = true;
      state.open.add(sessionId);
      say(sessionId, "Replayed");
    },
    "session/close": ({ sessionId }) => void state.open.delete(sessionId),
    "session/prompt"({ sessionId, prompt }, id) {
      play(sessionId, prompt[0].text, turn(sessionId, id));
      return null;
    },
    "session/cancel": ({ sessionId }) => interrupt(sessionId),
  });
}
