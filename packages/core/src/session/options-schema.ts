import { z } from "zod";
import { CAPABILITY_DESCRIPTIONS, type CapabilityName } from "../capabilities.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import { PERMISSION_MODES } from "../gate/decisions.js";
import type { HookName } from "../gate/hooks.js";
import { policyProfileSchema } from "../gate/policy.js";
import { envSchema } from "../process/cli-options.js";
import { ROUTING_POLICIES } from "../routing/routing.js";
import { asRecord, defined } from "../util/json.js";
import { parseOptions } from "../util/parse-options.js";
import { abortSignal, callback, duration } from "../util/schemas.js";
import { TODO_STATUSES } from "../util/todo.js";
import type { SessionOptions, TurnOptions } from "./options.js";

const MAX_PROMPT_CHARS = 16 * 1024 * 1024;

const HOOK_NAMES: HookName[] = [
  ...([
    "preToolUse",
    "userPromptSubmit",
    "permissionRequest",
    "subagentStart",
    "preCompact",
    "configChange",
  ] as const),
  ...(["postToolUse", "postToolUseFailure", "stop", "sessionStart", "sessionEnd", "subagentStop"] as const),
  ...(["notification", "taskCompleted", "teammateIdle"] as const),
];

const name = z.string().min(1);
const names = z.array(name);
const count = z.int().min(1);
const strings = z.record(z.string(), z.string());

const hook = z.union(
  [
    callback(),
    z.strictObject({
      matcher: z.union([z.string(), z.instanceof(RegExp)]).optional(),
      handler: callback(),
      timeoutMs: duration.optional(),
    }),
  ],
  { error: "expected a function, or { matcher, handler }" },
);
const hookList = z.union([hook, z.array(hook)], {
  error: "expected a function, { matcher, handler }, or an array of them",
});
const hooks = z.strictObject(Object.fromEntries(HOOK_NAMES.map((key) => [key, hookList]))).partial();

const tools = z.array(
  z.custom((value) => typeof asRecord(value).execute === "function", "expected a tool made by tool()"),
);
const handler = z.union([z.literal("manual"), callback()], { error: 'expected a function, or "manual"' });

/** Loose, since middleware may be an object with state and methods of its own. */
export const middlewareSchema = z.array(
  z.looseObject({
    name,
    systemPrompt: z.string().optional(),
    tools: tools.optional(),
    hooks: hooks.optional(),
    beforeTurn: callback().optional(),
    afterTurn: callback().optional(),
  }),
);

export const todosSchema = z.array(z.object({ content: z.string(), status: z.enum(TODO_STATUSES) }));
export const metadataSchema = z.record(z.string(), z.json());

export const settingSchemas = {
  model: name,
  effort: z.union([z.enum(["low", "medium", "high", "max"]), count], {
    error: "expected low, medium, high, max or a number of tokens",
  }),
  provider: name,
  agent: name,
  systemPrompt: z.string(),
  permissionMode: z.enum(PERMISSION_MODES),
};

const routing = z
  .strictObject({
    policy: z.enum(ROUTING_POLICIES),
    preferred: names,
    fallback: names,
    exclude: names,
    require: z.array(z.enum(Object.keys(CAPABILITY_DESCRIPTIONS) as CapabilityName[])),
    affinityKey: name,
    models: z.record(z.string(), name),
    fallbackModels: z.record(z.string(), names),
    patienceMs: z.union([z.literal(0), duration]),
    handoverTokens: z.int().min(200),
    onFallback: callback(),
  })
  .partial();

const mcpServer = z.union(
  [
    z.strictObject({
      type: z.literal("stdio").optional(),
      command: name,
      args: z.array(z.string()).optional(),
      env: strings.optional(),
    }),
    z.strictObject({
      type: z.literal("http").optional(),
      url: z.url({ protocol: /^https?$/ }),
      headers: strings.optional(),
    }),
  ],
  { error: "expected { command, args?, env? } or { url, headers? }" },
);

/** What a handover reads must be there, and an unknown type would be dropped without a word. */
const pastMessage = z.discriminatedUnion(
  "type",
  [
    z.looseObject({
      type: z.enum(["user", "text", "thinking", "tool_result", "error"]),
      content: z.string(),
    }),
    z.looseObject({
      type: z.enum([
        "tool_use",
        "request",
        "todo",
        "handoff",
        "system",
        "raw",
        "audio",
        "transcript",
        "result",
      ]),
    }),
  ],
  {
    error:
      'expected a message, such as { type: "user", content } or, for an answer, { type: "text", content }',
  },
);

const sessionSchema = z
  .strictObject({
    ...settingSchemas,
    backend: name,
    routing,
    cwd: name,
    onPermission: handler,
    onQuestion: handler,
    approvals: z.record(
      z.string(),
      z
        .strictObject({
          ask: z.boolean(),
          decisions: z.array(z.enum(["allow", "allowForSession", "edit", "deny", "result"])),
        })
        .partial(),
    ),
    policy: z.union([name, policyProfileSchema], { error: "expected a profile, or the name of one" }),
    hooks,
    tools,
    toolContext: z.unknown(),
    mcpServers: z.record(z.string().regex(/^[\w-]{1,64}$/), mcpServer, {
      error: (issue) =>
        issue.code === "invalid_key" ? "name a server with letters, digits, _ and -" : undefined,
    }),
    middleware: middlewareSchema,
    compaction: z
      .strictObject({
        atShare: z.number().gt(0).max(1),
        atMessages: count,
        afterIdleMs: duration,
        windowTokens: count,
      })
      .partial(),
    env: envSchema,
    timeouts: z
      .strictObject({
        startupMs: duration,
        idleMs: duration,
        turnMs: duration,
        retryMs: z.union([z.literal(0), duration]),
        interruptMs: duration,
        hookMs: duration,
      })
      .partial(),
    limits: z.strictObject({ maxTurns: count, maxBufferBytes: count, maxTranscriptBytes: count }).partial(),
    signal: abortSignal,
    id: name.max(200),
    history: z.array(pastMessage),
    todos: todosSchema,
    metadata: metadataSchema,
    onMessage: callback(),
    parent: z.custom((value) => typeof asRecord(value).checkPolicy === "function", "expected a session"),
  })
  .partial();

const turnSchema = z
  .strictObject({
    signal: abortSignal,
    attachments: z
      .array(
        z.union(
          [
            name,
            z.strictObject({ path: name }),
            z.strictObject({ mention: name }),
            z.strictObject({
              data: z.union([z.string(), z.instanceof(Uint8Array)]),
              mediaType: name.optional(),
              name: name.optional(),
            }),
          ],
          { error: "expected a path, { path }, { mention } or { data, name? }" },
        ),
      )
      .max(100),
    outputSchema: z.unknown(),
    thread: name,
  })
  .partial();

/** Gives the caller's own objects back: a copy would lose the methods and identity of middleware. */
export function parseSessionOptions(options: SessionOptions | undefined, what: string): SessionOptions {
  parseOptions(sessionSchema, options ?? {}, what);
  return defined(options ?? {});
}

export function parseTurnOptions(options: TurnOptions | undefined): TurnOptions {
  if (options !== undefined) parseOptions(turnSchema, options, "a turn");
  return options ?? {};
}

export function parsePrompt(prompt: unknown): string {
  if (typeof prompt !== "string" || prompt.trim() === "") {
    throw new AgentyardError("invalid_prompt", "The prompt is empty or not a string. Pass the text to send.");
  }
  if (prompt.length > MAX_PROMPT_CHARS) {
    throw new AgentyardError(
      "invalid_prompt",
      `A prompt holds ${MAX_PROMPT_CHARS} characters at most. Put the rest in a file.`,
    );
  }
  // Half of a surrogate pair is not JSON to every CLI's parser, and such a request is never answered.
  return Buffer.from(prompt).toString();
}
