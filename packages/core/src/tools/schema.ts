import { z } from "zod";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import { isRecord } from "../util/json.js";

type Checked<T> = { value: T; issues?: undefined } | { issues: readonly SchemaIssue[] };

interface SchemaIssue {
  message: string;
  path?: readonly (PropertyKey | { key: PropertyKey })[] | undefined;
}

/** A zod 4 schema, or any other Standard Schema that can describe itself as JSON Schema. */
export interface TypedSchema<T = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Checked<T> | Promise<Checked<T>>;
  };
}

export type JsonSchema = Record<string, unknown>;
export type Schema<T = unknown> = TypedSchema<T> | JsonSchema;

export interface CompiledSchema<T> {
  json: JsonSchema;
  check(value: unknown): Promise<{ value: T } | { fault: string }>;
}

function describe({ message, path = [] }: SchemaIssue): string {
  const where = path.map((part) => String(typeof part === "object" ? part.key : part)).join(".");
  return where ? `${where}: ${message}` : message;
}

function jsonSchemaOf(schema: TypedSchema): JsonSchema {
  const { jsonSchema } = schema["~standard"] as { jsonSchema?: { input(options: object): JsonSchema } };
  return jsonSchema?.input({ target: "draft-07" }) ?? z.toJSONSchema(schema as z.ZodType, { io: "input" });
}

/** `what` names the option in the `invalid_options` error for a schema that cannot be used. */
export function compileSchema<T>(schema: Schema<T>, what: string): CompiledSchema<T> {
  try {
    if (!isRecord(schema)) throw new Error("it is not an object");
    // zod marks the JSON Schema that it generates with a hidden `~standard` too.
    const typed = "~standard" in schema && !("$schema" in schema);
    const validator = (typed ? schema : z.fromJSONSchema(schema)) as TypedSchema<T>;
    const { $schema: _dialect, ...json } = typed ? jsonSchemaOf(validator) : schema;
    return {
      json,
      async check(value) {
        const checked = await validator["~standard"].validate(value);
        return checked.issues ? { fault: checked.issues.map(describe).join("; ") } : { value: checked.value };
      },
    };
  } catch (error) {
    throw new AgentyardError(
      "invalid_options",
      `${what} cannot be used (${messageOf(error)}). Pass a JSON Schema, or a zod 4 schema of JSON values.`,
    );
  }
}
