import { Readable } from "node:stream";
import type { StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import type { HttpTarget } from "./options.js";

/** A GET is the stream on which a server may speak first. Under `fetch` it would keep an idle app alive. */
async function fetchUnheld(url: string | URL, init: RequestInit = {}): Promise<Response> {
  if (init.method !== "GET") return fetch(url, init);
  const { get } = await (new URL(url).protocol === "https:" ? import("node:https") : import("node:http"));
  const options = {
    headers: Object.fromEntries(new Headers(init.headers)),
    signal: init.signal ?? undefined,
  };
  const answer = await new Promise<import("node:http").IncomingMessage>((resolve, reject) => {
    get(url, options, resolve)
      .on("socket", (socket) => socket.unref())
      .on("error", reject);
  });
  const status = answer.statusCode ?? 500;
  const headers = Object.entries(answer.headers).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  if (status === 200) return new Response(Readable.toWeb(answer) as ReadableStream, { status, headers });
  answer.destroy();
  return new Response(null, { status, headers });
}

export async function httpTransport({ url, headers }: HttpTarget): Promise<StreamableHTTPClientTransport> {
  const { StreamableHTTPClientTransport } = await import("@modelcontextprotocol/client");
  return new StreamableHTTPClientTransport(new URL(url), {
    requestInit: { headers },
    fetch: fetchUnheld,
    reconnectionScheduler(reconnect, delayMs) {
      const timer = setTimeout(reconnect, delayMs).unref();
      return () => clearTimeout(timer);
    },
  });
}
