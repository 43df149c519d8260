import { headed, serveRpc } from "./wire.mjs";

export function serve({ quirks, state, play, interrupt }) {
  const busy = new Set();
  const emit = (sessionId, type, data = {}) =>
    rpc.notify("session.event", { sessionId, event: { type, data } });

  function turn(sessionId, content) {
    const id = crypto.randomUUID();
    let over = false;
    busy.add(sessionId);
    emit(sessionId, "user.message", { content });
    return {
      beginFrame: headed.beginFrame,
      say: (deltaContent) => emit(sessionId, "assistant.message_delta", { messageId: id, deltaContent }),
      beginTool: () =>
        emit(sessionId, "tool.execution_start", {
          toolCallId: id,
          toolName: "bash",
          arguments: { command: "ls" },
        }),
      endTool: (content) =>
        emit(sessionId, "tool.execution_complete", { toolCallId: id, success: true, result: { content } }),
      heartbeat: () => emit(sessionId, "heartbeat"),
      drift() {
        rpc.notify("novel_event", { sessionId });
        emit(sessionId, "novel_part");
        return rpc.request("novel_request", { sessionId });
      },
      end(message) {
        if (!over) busy.delete(sessionId);
        over = true;
        if (message) emit(sessionId, "session.error", { message });
        return emit(sessionId, "assistant.idle");
      },
    };
  }

  const close = ({ sessionId }) => void state.open.delete(sessionId);
  const rpc = serveRpc(headed, {
    connect: () => ({ protocolVersion: 3 }),
    "auth.getStatus": () => ({ isAuthenticated: !quirks.loggedOut }),
    "session.create": ({ sessionId }) => void state.open.add(sessionId),
    "session.resume"({ sessionId }) {
      state.resumed = true;
      state.open.add(sessionId);
      emit(sessionId, "assistant.message", { content: "Replayed" });
    },
    "session.detach": close,
    "session.send"({ sessionId, prompt }) {
      setImmediate(() => play(sessionId, prompt, turn(sessionId, prompt)));
    },
    "session.abort": ({ sessionId }) => interrupt(sessionId),
    "session.metadata.isProcessing": ({ sessionId }) => ({ processing: busy.has(sessionId) }),
  });
}
