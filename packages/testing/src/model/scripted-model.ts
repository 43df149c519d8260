import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { exchange } from "./exchange.js";
import { defaultText } from "./purpose.js";
import { type ScriptedReply, type ScriptedResponse, toResponse } from "./reply.js";
import type { ModelRequest } from "./request.js";
import { ToolSearches } from "./tool-search.js";

/** Gives `undefined` for the default answer. If it throws, the CLI gets a 400 that holds the message. */
export type Responder = (
  request: ModelRequest,
) => ScriptedReply | undefined | Promise<ScriptedReply | undefined>;

export interface ScriptedModelOptions {
  /** Keep every request. Default true; turn it off for a long run. */
  record?: boolean;
}

export interface ScriptedModel extends AsyncDisposable {
  /** Such as `http://127.0.0.1:40123`, with no path. */
  readonly url: string;
  /** Turns and compactions, oldest first. */
  readonly requests: readonly ModelRequest[];
  /** Titles, token counts, model checks and the like. They never touch the script. */
  readonly sideRequests: readonly ModelRequest[];
  /** Queues replies, one for each coming request of a turn. The queue is used before the responder. */
  reply(...replies: ScriptedReply[]): void;
  /** Answers the requests of a turn for which nothing is queued. Replaces the previous responder. */
  respond(responder: Responder | undefined): void;
  /** Answers requests for a summary, which otherwise get a one-line default. */
  respondToCompaction(responder: Responder | undefined): void;
  /** The first match in `requests`, whether past or future. Rejects if the model closes first. */
  waitForRequest(predicate?: (request: ModelRequest) => boolean): Promise<ModelRequest>;
  /** Forgets the queue, the responders and the recorded requests. */
  reset(): void;
  /** Stops the server and cuts off stalled responses. */
  close(): Promise<void>;
}

interface Script {
  queue: ScriptedResponse[];
  responders: { turn?: Responder; compaction?: Responder };
  requests: ModelRequest[];
  sideRequests: ModelRequest[];
}

interface Waiter {
  predicate(request: ModelRequest): boolean;
  resolve(request: ModelRequest): void;
  reject(error: unknown): void;
}

/** Starts a model on loopback that speaks the Anthropic, OpenAI and Gemini APIs, and says "ok" until it is scripted. */
export async function startScriptedModel({
  record = true,
}: ScriptedModelOptions = {}): Promise<ScriptedModel> {
  let script = emptyScript();
  let closing: Promise<void> | undefined;
  const waiters = new Set<Waiter>();
  const searches = new ToolSearches();

  async function decide(request: ModelRequest): Promise<ScriptedResponse> {
    const postponed = searches.after(request);
    if (postponed || request.purpose === "side") {
      if (record) script.sideRequests.push({ ...request, purpose: "side" });
      return postponed ?? { text: defaultText(request) };
    }
    if (record) script.requests.push(request);
    for (const waiter of waiters) if (settle(waiter, request)) waiters.delete(waiter);
    const queued = request.purpose === "turn" ? script.queue.shift() : undefined;
    const reply = queued ?? (await script.responders[request.purpose]?.(request)) ?? defaultText(request);
    return searches.before(toResponse(reply), request);
  }

  // The server never drops an idle connection: a CLI that reused one just then would see a fault nobody scripted.
  const server = createServer(
    { noDelay: true, keepAliveTimeout: 0, requestTimeout: 0 },
    (incoming, outgoing) => {
      exchange(incoming, outgoing, decide).catch(() => outgoing.destroy());
    },
  );
  await once(server.listen(0, "127.0.0.1"), "listening");

  function close(): Promise<void> {
    closing ??= new Promise((resolve) => {
      for (const waiter of waiters) waiter.reject(closedError());
      waiters.clear();
      server.close(() => resolve());
      server.closeAllConnections();
    });
    return closing;
  }

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    get requests() {
      return script.requests;
    },
    get sideRequests() {
      return script.sideRequests;
    },
    reply(...replies) {
      script.queue.push(...replies.map(toResponse));
    },
    respond(responder) {
      script.responders.turn = responder;
    },
    respondToCompaction(responder) {
      script.responders.compaction = responder;
    },
    waitForRequest(predicate = () => true) {
      const found = new Promise<ModelRequest>((resolve, reject) => {
        const waiter = { predicate, resolve, reject };
        if (script.requests.some((request) => settle(waiter, request))) return;
        if (closing) reject(closedError());
        else waiters.add(waiter);
      });
      // A wait that a failed test abandoned must not become an unhandled rejection at close.
      found.catch(() => {});
      return found;
    },
    reset() {
      script = emptyScript();
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}

function emptyScript(): Script {
  return { queue: [], responders: {}, requests: [], sideRequests: [] };
}

function settle(waiter: Waiter, request: ModelRequest): boolean {
  try {
    if (!waiter.predicate(request)) return false;
    waiter.resolve(request);
  } catch (error) {
    waiter.reject(error);
  }
  return true;
}

function closedError(): Error {
  return new Error("The scripted model closed before a matching request came.");
}
