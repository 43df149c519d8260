import { lines, serveRpc } from "./wire.mjs";

export function serve({ quirks, state, play, interrupt }) {
  function open(id) {
    state.open.add(id);
    return { thread: { id } };
  }

  function turn(threadId, turnId) {
    const notify = (method, params) => rpc.notify(method, { threadId, turnId, ...params });
    const item = { type: "commandExecution", id: `call-${turnId}`, command: "ls" };
    notify("turn/started", { turn: { id: turnId } });
    return {
      beginFrame: lines.beginFrame,
      say: (delta) => notify("item/agentMessage/delta", { itemId: turnId, delta }),
      beginTool: () => notify("item/started", { item }),
      endTool: (aggregatedOutput) => notify("item/completed", { item: { ...item, aggregatedOutput } }),
      heartbeat: () => rpc.notify("heartbeat", { threadId }),
      drift() {
        notify("novel_event");
        notify("item/completed", { item: { type: "novel_part", id: "novel" } });
        return rpc.request("novel_request", { threadId });
      },
      end(message) {
        const outcome = message ? { status: "failed", error: { message } } : { status: "completed" };
        return notify("turn/completed", { turn: { id: turnId, ...outcome } });
      },
    };
  }

  const hook = { source: "sessionFlags", server: "agentyard", tool: "hook.preToolUse" };
  const rpc = serveRpc(lines, {
    "hooks/list": () => ({ data: [{ hooks: [hook] }] }),
    getAuthStatus: () => ({ requiresOpenaiAuth: quirks.loggedOut }),
    "thread/start": () => open(crypto.randomUUID()),
    "thread/resume"({ threadId }) {
      state.resumed = true;
      return open(threadId);
    },
    "thread/unsubscribe": ({ threadId }) => void state.open.delete(threadId),
    "turn/start"({ threadId, input }) {
      const id = crypto.randomUUID();
      setImmediate(() => play(threadId, input[0].text, turn(threadId, id)));
      return { turn: { id } };
    },
    "turn/interrupt": ({ threadId }) => interrupt(threadId),
  });
}
