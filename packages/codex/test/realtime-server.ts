import { once } from "node:events";
import type { AddressInfo } from "node:net";
import type {
  RealtimeClientEvent,
  RealtimeResponse,
  RealtimeServerEvent,
} from "openai/resources/realtime/realtime";
import { WebSocketServer } from "ws";

const PLACE = { event_id: "e", item_id: "i", response_id: "r", output_index: 0, content_index: 0 };
const USAGE = { input_tokens: 12, output_tokens: 5, input_token_details: { cached_tokens: 2 } };

/** A stand-in for the Realtime API on loopback. Its events are typed by the `openai` package. */
export async function startRealtimeServer({ refuse }: { refuse?: number } = {}) {
  const sockets = new WebSocketServer({
    host: "127.0.0.1",
    port: 0,
    verifyClient: (_, done) => done(!refuse, refuse),
  });
  await once(sockets, "listening");
  const received: RealtimeClientEvent[] = [];
  const send = (event: RealtimeServerEvent) => {
    for (const socket of sockets.clients) socket.send(JSON.stringify(event));
  };
  const drop = () => {
    for (const socket of sockets.clients) socket.terminate();
  };
  const server = {
    url: `ws://127.0.0.1:${(sockets.address() as AddressInfo).port}`,
    connections: [] as { url?: string; authorization?: string }[],
    /** One runs for each `response.create`. */
    responses: [] as (() => void)[],
    send,
    drop,
    open: () => sockets.clients.size,
    of: (type: RealtimeClientEvent["type"]) => received.filter((event) => event.type === type),
    write: (delta: string) => send({ type: "response.output_text.delta", ...PLACE, delta }),
    speak(delta: string) {
      send({ type: "response.output_audio.delta", ...PLACE, delta: "AAAA" });
      send({ type: "response.output_audio_transcript.delta", ...PLACE, delta });
      send({ type: "response.output_audio_transcript.done", ...PLACE, transcript: delta });
    },
    finish: (response: RealtimeResponse = {}) =>
      send({
        type: "response.done",
        event_id: "e",
        response: { status: "completed", usage: USAGE, ...response },
      }),
    async [Symbol.asyncDispose]() {
      drop();
      await new Promise((resolve) => sockets.close(resolve));
    },
  };
  sockets.on("connection", (socket, { url, headers }) => {
    server.connections.push({ url, authorization: headers.authorization });
    socket.on("message", (data) => {
      const event: RealtimeClientEvent = JSON.parse(String(data));
      received.push(event);
      if (event.type === "session.update" && String(data).includes("nobody")) {
        send({
          type: "error",
          event_id: "e",
          error: { type: "invalid_request_error", message: "Unknown voice." },
        });
      } else if (event.type === "session.update") {
        send({ type: "session.updated", event_id: "e", session: Object.assign({ id: "s" }, event.session) });
      }
      if (event.type === "response.create") server.responses.shift()?.();
      if (event.type === "response.cancel") server.finish({ status: "cancelled" });
    });
  });
  return server;
}
