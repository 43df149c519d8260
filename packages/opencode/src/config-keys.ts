import { asArray, asRecord, asString, type ConfigKey, defined } from "@agentyard/core/backend";
import type { Api } from "./api.js";
import type { Fields } from "./wire.js";

const TYPES: readonly ConfigKey["type"][] = ["string", "number", "boolean", "object", "array"];

/** The settings in the server's own schema, to two levels. */
export async function configKeys(api: Api): Promise<ConfigKey[]> {
  const schemas = asRecord(asRecord(asRecord(await api.get("/doc")).components).schemas);
  const follow = (value: unknown): Fields => {
    const schema = asRecord(value);
    const name = asString(schema.$ref)?.split("/").at(-1);
    return { ...(name ? asRecord(schemas[name]) : {}), ...schema };
  };
  const keysOf = (parent: Fields, prefix: string): ConfigKey[] =>
    Object.entries(asRecord(parent.properties)).flatMap(([name, value]) => {
      if (name.startsWith("$")) return [];
      const schema = follow(value);
      const stated = schema.type ?? follow(asArray(schema.anyOf)[0]).type;
      const key = defined<ConfigKey>({
        key: prefix + name,
        type: stated === "integer" ? "number" : (TYPES.find((type) => type === stated) ?? "object"),
        values: Array.isArray(schema.enum) ? schema.enum : undefined,
        default: schema.default,
        description: asString(schema.description),
      });
      return prefix ? [key] : [key, ...keysOf(schema, `${name}.`)];
    });
  return keysOf(asRecord(schemas.Config), "");
}
