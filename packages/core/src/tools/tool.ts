import { z } from "zod";
import type { ToolSpec } from "../contract/handler.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { Session } from "../session/session.js";
import { parseOptions } from "../util/parse-options.js";
import { callback, duration } from "../util/schemas.js";
import { compileSchema, type Schema } from "./schema.js";

export interface ToolContext<Context = unknown> {
  toolUseId: string;
  /** Aborts on a timeout, an interrupt or a close. */
  signal: AbortSignal;
  /** The session's `toolContext`, or the `context` given to `runTools`. */
  context: Context;
  /** The session whose agent made the call. Absent under `runTools`. */
  session?: Session;
}

export interface ToolDefinition<Input, Context = unknown> {
  /** Letters, digits, `_` and `-`; 48 at most, as backends add a prefix. */
  name: string;
  description: string;
  /** A schema of an object. Default: no input. */
  input?: Schema<Input>;
  /** Returns text, `{ content, isError }`, or any other value, which is sent as JSON. */
  handler(input: Input, context: ToolContext<Context>): unknown;
  /** The tool changes nothing, so it runs without asking, in `plan` mode too. */
  readOnly?: boolean;
  /** Default: 10 minutes in a session, 5 seconds under `runTools`. */
  timeoutMs?: number;
}

export interface Tool extends ToolSpec {
  readOnly?: boolean;
  timeoutMs?: number;
  /** Checks `input`, then runs the handler. Throws on bad input. */
  execute(input: unknown, context: ToolContext): Promise<unknown>;
}

const definitionSchema = z.strictObject({
  name: z.string().regex(/^[\w-]{1,48}$/, "use 1 to 48 letters, digits, _ or -"),
  description: z.string(),
  input: z.unknown().optional(),
  handler: callback(),
  readOnly: z.boolean().optional(),
  timeoutMs: duration.optional(),
});

/** Defines a tool that runs in the app's own process. */
export function tool<Input = Record<string, unknown>, Context = unknown>(
  definition: ToolDefinition<Input, Context>,
): Tool {
  const { name, description, readOnly, timeoutMs } = parseOptions(definitionSchema, definition, "tool()");
  const what = `The input of tool "${name}"`;
  const schema = compileSchema<Input>(definition.input ?? { type: "object", properties: {} }, what);
  if (schema.json.type !== "object") {
    throw new AgentyardError(
      "invalid_options",
      `${what} must be an object. Wrap it, as in z.object({ value }).`,
    );
  }
  return {
    name,
    description,
    inputSchema: schema.json,
    readOnly,
    timeoutMs,
    async execute(input, context) {
      const checked = await schema.check(input ?? {});
      if ("fault" in checked) throw new Error(`Invalid input for ${name}: ${checked.fault}`);
      return definition.handler(checked.value, context as ToolContext<Context>);
    },
  };
}
