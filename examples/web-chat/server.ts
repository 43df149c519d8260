// A chat page for the agent in this folder. Usage: server.ts [port], then open the address that it prints.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { claude } from "@agentyard/claude";
import { codex } from "@agentyard/codex";
import { createClient } from "@agentyard/core";
import { z } from "zod";

const MAX_BODY_BYTES = 1024 * 1024;
const MAX_UNSENT_BYTES = 128 * 1024 * 1024;
const FILES = new Map([
  ["/", { name: "index.html", type: "text/html" }],
  ["/chat.js", { name: "chat.js", type: "text/javascript" }],
  ["/chat.css", { name: "chat.css", type: "text/css" }],
]);
const Action = z.discriminatedUnion("type", [
  z.object({ type: z.literal("prompt"), text: z.string().trim().min(1) }),
  z.object({ type: z.literal("answer"), requestId: z.string(), decision: z.enum(["allow", "deny"]) }),
  z.object({ type: z.literal("stop") }),
]);

// Other users of this machine, and pages in the browser, can reach loopback too.
const token = Buffer.from(randomBytes(24).toString("base64url"));
const pages = new Set<ServerResponse>();

function send(event: object, to: Iterable<ServerResponse> = pages): void {
  for (const page of to) {
    if (page.writableLength > MAX_UNSENT_BYTES) page.destroy();
    else page.write(`data: ${JSON.stringify(event)}\n\n`);
  }
}

const client = createClient({ backends: [claude(), codex()] });
const session = await client.startSession({ backend: "auto", onPermission: "manual", onMessage: send });

/** The session holds all the state. A page gets it whole and then each change, so a reload loses nothing. */
function follow(page: ServerResponse): void {
  const { backend, cwd, pendingRequests } = session.info();
  const past = session.messages().filter(({ type }) => type !== "request");
  page.writeHead(200, { "Content-Type": "text/event-stream" });
  send({ type: "snapshot", backend, cwd, messages: [...past, ...pendingRequests] }, [page]);
  pages.add(page);
  page.on("close", () => pages.delete(page));
}

async function act(action: z.infer<typeof Action>): Promise<void> {
  if (action.type === "prompt") session.startTurn(action.text).result.catch(console.error);
  else if (action.type === "stop") await session.interrupt();
  else {
    await session.respond(action.requestId, { decision: action.decision });
    send(action);
  }
}

async function serve(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  const { pathname, searchParams } = new URL(request.url ?? "/", "http://127.0.0.1");
  response.setHeader("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
  response.setHeader("Cache-Control", "no-store");
  const file = FILES.get(pathname);
  if (file) {
    const content = await readFile(new URL(`public/${file.name}`, import.meta.url));
    return response.writeHead(200, { "Content-Type": `${file.type}; charset=utf-8` }).end(content);
  }
  response.setHeader("Content-Type", "text/plain; charset=utf-8");
  const given = Buffer.from(searchParams.get("token") ?? "");
  if (given.length !== token.length || !timingSafeEqual(given, token))
    return response.writeHead(401).end("Open the address that the server printed.");
  if (pathname === "/events") return follow(response);
  if (pathname !== "/actions" || request.method !== "POST") return response.writeHead(404).end("Not found.");
  if (!(Number(request.headers["content-length"]) <= MAX_BODY_BYTES))
    return response.writeHead(413).end("A message may be up to 1 MiB.");
  await act(Action.parse(await json(request)));
  return response.writeHead(204).end();
}

const server = createServer((request, response) => {
  serve(request, response).catch((error: Error) => response.writeHead(400).end(error.message));
});
server.listen(Number(process.argv[2] ?? 0), "127.0.0.1", () => {
  console.log(`Open http://127.0.0.1:${(server.address() as AddressInfo).port}/#${token}`);
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => {
    server.close().closeAllConnections();
    void client.close();
  });
}
