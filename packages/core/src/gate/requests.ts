import { z } from "zod";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { DecisionKind, Question, RequestMessage } from "../messages.js";
import { abortable, type Deferred, deferred } from "../util/async.js";
import { parseOptions } from "../util/parse-options.js";
import type { PermissionDecision, QuestionAnswer } from "./decisions.js";

const denial = z.object({ decision: z.literal("deny"), reason: z.string().optional() });
const decisionSchema = z.discriminatedUnion(
  "decision",
  [
    z.strictObject({
      decision: z.literal("allow"),
      toolInput: z.record(z.string(), z.unknown()).optional(),
      forSession: z.boolean().optional(),
      reason: z.string().optional(),
    }),
    denial,
    z.strictObject({ decision: z.literal("result"), content: z.string() }),
  ],
  {
    error: 'expected { decision: "allow" }, { decision: "deny", reason } or { decision: "result", content }',
  },
);
const answersSchema = z.union(
  [denial, z.strictObject({ answers: z.array(z.union([z.string(), z.array(z.string())])) })],
  {
    error: 'expected { answers: [...] } or { decision: "deny" }',
  },
);

export function parseDecision(answer: unknown, permitted: readonly DecisionKind[]): PermissionDecision {
  const decision = parseOptions(decisionSchema, answer, "a permission answer");
  const used: DecisionKind[] = [];
  if (decision.decision === "result") used.push("result");
  if (decision.decision === "allow") {
    if (decision.toolInput) used.push("edit");
    if (decision.forSession) used.push("allowForSession");
    if (used.length === 0) used.push("allow");
  }
  const refused = used.find((kind) => !permitted.includes(kind));
  if (!refused) return decision;
  const message = `"${refused}" is not permitted for this tool. Answer with one of: ${permitted.join(", ")}.`;
  throw new AgentyardError("invalid_options", message);
}

export function parseAnswers(answer: unknown, questions: readonly Question[]): QuestionAnswer {
  const parsed = parseOptions(answersSchema, answer, "an answer to a question");
  if (!("answers" in parsed) || parsed.answers.length === questions.length) return parsed;
  throw new AgentyardError(
    "invalid_options",
    `Give ${questions.length} answers: one for each question, in order.`,
  );
}

/** The `request` messages that wait for `session.respond`. */
export class Requests {
  readonly #waiting = new Map<string, { message: RequestMessage; answer: Deferred<unknown> }>();

  list(): RequestMessage[] {
    return [...this.#waiting.values()].map(({ message }) => message);
  }

  async wait(message: RequestMessage, show: () => void, signal: AbortSignal): Promise<unknown> {
    const answer = deferred<unknown>();
    this.#waiting.set(message.requestId, { message, answer });
    try {
      show();
      return await abortable(answer.promise, signal);
    } finally {
      this.#waiting.delete(message.requestId);
    }
  }

  /** A bad answer throws, and leaves the request waiting. */
  respond(requestId: string, answer: unknown): void {
    const waiting = this.#waiting.get(requestId);
    if (!waiting) {
      throw new AgentyardError(
        "request_not_found",
        `No request "${requestId}" is waiting: it was answered, or its turn ended. See info().pendingRequests.`,
      );
    }
    const { message } = waiting;
    if (message.request === "permission") parseDecision(answer, message.decisions);
    else parseAnswers(answer, message.questions);
    this.#waiting.delete(requestId);
    waiting.answer.resolve(answer);
  }
}
