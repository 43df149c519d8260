import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { lines, sendFrame, watchInput, wire, write } from "./wire.mjs";

export function serve({ quirks, state, play, interrupt }) {
  const waiting = new Map();
  /** Each session's last turn, which the backend reads when the events lag behind a reply. */
  const stored = new Map();
  let events;
  let clock = 0;
  const emit = (type, properties) =>
    sendFrame(events, { payload: { type, properties } }, (json) => `data: ${json}\n\n`);

  function turn(sessionID, directory, prompt, reply) {
    const user = { id: `msg_${++clock}`, sessionID, role: "user", time: { created: clock } };
    const info = {
      id: `msg_${++clock}`,
      sessionID,
      role: "assistant",
      parentID: user.id,
      time: { created: clock },
    };
    const parts = new Map();
    function part(fields) {
      parts.set(fields.id, { sessionID, messageID: info.id, ...fields });
      return emit("message.part.updated", { part: parts.get(fields.id) });
    }
    const message = (info) => ({
      info,
      parts: [...parts.values()].filter((each) => each.messageID === info.id),
    });
    stored.set(sessionID, () => [user, info].map(message));
    const tool = (state) =>
      part({ id: `${info.id}-tool`, type: "tool", tool: "bash", callID: info.id, state });
    const input = { command: "ls" };
    emit("message.updated", { info: user });
    part({ ...prompt, text: "", messageID: user.id });
    emit("message.updated", { info });
    part({ id: info.id, type: "text", text: "" });
    return {
      beginFrame: () => write(events, 'data: {"text":"').then(() => events),
      say(delta) {
        const text = parts.get(info.id);
        parts.delete(info.id);
        parts.set(info.id, { ...text, text: text.text + delta });
        return emit("message.part.delta", {
          sessionID,
          messageID: info.id,
          partID: info.id,
          field: "text",
          delta,
        });
      },
      beginTool: () => tool({ status: "running", input }),
      endTool: (output) => tool({ status: "completed", input, output }),
      heartbeat: () => emit("server.heartbeat", {}),
      drift() {
        emit("novel_event", { sessionID });
        part({ id: "novel", type: "novel_part" });
        lines.send({ agentyard: "novel_request", id: info.id, directory, sessionID });
        return new Promise((resolve) => waiting.set(info.id, resolve));
      },
      async end(failure) {
        info.error = failure && { name: "UnknownError", data: { message: failure } };
        info.time.completed = ++clock;
        emit("message.updated", { info });
        await emit("session.idle", { sessionID });
        await wire.flush();
        reply(message(info));
      },
    };
  }

  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://localhost");
    const directory = searchParams.get("directory");
    const [, resource, id, action] = pathname.split("/");
    const reply = (body) => response.writableEnded || response.end(JSON.stringify(body));
    watchInput(request);
    const body = await json(request).catch(() => ({}));
    if (pathname === "/global/event") {
      events = response;
      return emit("server.connected", {});
    }
    if (pathname === "/path")
      return lines.send({ agentyard: "ready", directory }).then(() => reply({ directory }));
    if (pathname === "/config/providers") {
      return reply({ providers: quirks.loggedOut ? [] : [{ id: "fake", models: { model: {} } }] });
    }
    if (pathname === "/agent") return reply([{ name: "build" }]);
    if (resource === "mcp") return reply({ [body.name]: { status: "connected" } });
    if (resource !== "session") return reply({});
    if (!action) {
      state.resumed ||= request.method === "GET";
      return reply({ id: id ?? `ses_${crypto.randomUUID()}`, directory });
    }
    if (action === "abort") interrupt(id);
    if (action !== "message") return reply(true);
    if (request.method === "GET") return reply(stored.get(id)?.() ?? []);
    play(id, body.parts[0].text, turn(id, directory, body.parts[0], reply));
  });
  lines.read((frame) => waiting.get(frame.id)?.(frame));
  server.listen(0, "127.0.0.1", () =>
    write(process.stdout, `opencode server listening on http://127.0.0.1:${server.address().port}\n`),
  );
}
