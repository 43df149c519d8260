import { z } from "zod";
import { unsupported } from "../capabilities.js";
import type { ConfigKey } from "../contract/services.js";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import { PERMISSION_MODES } from "../gate/decisions.js";
import { settingSchemas } from "../session/options-schema.js";
import type { SessionConfig } from "../session/session.js";
import type { SessionCore } from "../session/session-core.js";
import { NATIVE_PREFIX } from "../session/settings.js";
import { defined, isRecord, nestDotted } from "../util/json.js";
import { parseOptions, suggest } from "../util/parse-options.js";
import { useHostService } from "./backend-services.js";
import { useService } from "./session-services.js";

type Values = Record<string, unknown>;

const KEYS: ConfigKey[] = [
  { key: "model", type: "string", description: "The model, on the present backend." },
  {
    key: "effort",
    type: "string",
    values: ["low", "medium", "high", "max"],
    description: "Or a number of tokens.",
  },
  { key: "provider", type: "string", description: "One of the CLI's model providers." },
  { key: "agent", type: "string", description: "One of the CLI's named agents." },
  { key: "systemPrompt", type: "string", description: "Appended to the CLI's own." },
  { key: "permissionMode", type: "string", values: [...PERMISSION_MODES], default: "default" },
];
const NATIVE_KEY = /^native(?:\.(?!__proto__|constructor|prototype)[^.]+)+$/;
const valuesSchema = z.record(z.string(), z.unknown());

function schemaOf(key: string): z.ZodType | undefined {
  if (NATIVE_KEY.test(key)) return z.json();
  return Object.hasOwn(settingSchemas, key) ? settingSchemas[key as keyof typeof settingSchemas] : undefined;
}

/** Checks a whole batch before any of it is applied. `null` comes back as `undefined`. */
function check(session: SessionCore, values: unknown): Values {
  const entries = Object.entries(parseOptions(valuesSchema, values, "a config write")).map(([key, value]) => {
    const schema = schemaOf(key);
    if (schema) return [key, value == null ? undefined : parseOptions(schema, value, `"${key}"`)];
    const choices = [...KEYS.map((known) => known.key), `${NATIVE_PREFIX}<key>`];
    throw new AgentyardError("invalid_options", `There is no setting "${key}". ${suggest(key, choices)}`);
  });
  const changes: Values = Object.fromEntries(entries);
  const { slot, settings } = session;
  if (changes.model !== undefined && !slot.supports("setModel")) throw unsupported(slot.id, "setModel");
  settings.assertServable(slot, changes);
  return changes;
}

async function approve(session: SessionCore, changes: Values, persist: boolean): Promise<Values> {
  const verdict = await session.within(undefined, (scope) =>
    session.hooks.filter("configChange", { changes, persist }, scope),
  );
  if (verdict.decision === "deny")
    throw new AgentyardError("denied", `The change was refused: ${verdict.reason}`);
  return check(session, verdict.event.changes);
}

async function persistNative(session: SessionCore, changes: Values): Promise<void> {
  const other = Object.keys(changes).find((key) => !key.startsWith(NATIVE_PREFIX));
  if (other) {
    throw new AgentyardError(
      "invalid_options",
      `Only the CLI's own keys persist. Write "${NATIVE_PREFIX}<key>", not "${other}".`,
    );
  }
  const values = Object.entries(changes).map(([key, value]) => [
    key.slice(NATIVE_PREFIX.length),
    value ?? null,
  ]);
  const config = session.settings.conversationConfig(session.slot);
  await useHostService(session.slot, config, "persistConfig", (store) =>
    store.write(Object.fromEntries(values), session.cwd),
  );
}

async function assertModelAllowed(session: SessionCore, model: unknown): Promise<void> {
  const verdict = await session.checkPolicy("backend", { model });
  if (verdict.decision === "deny")
    throw new AgentyardError("denied", `The policy denies the model "${model}": ${verdict.reason}`);
}

/** With no hook, policy on a model or `persist` it takes effect before the first `await`, so a mode change is never late. */
export async function writeConfig(
  session: SessionCore,
  values: unknown,
  { persist = false } = {},
): Promise<void> {
  session.assertOpen();
  let changes = check(session, values);
  if (session.hooks.entries("configChange").length > 0) changes = await approve(session, changes, persist);
  if (changes.model !== undefined && session.lineage.some(({ options }) => options.policy !== undefined))
    await assertModelAllowed(session, changes.model);
  if (persist) await persistNative(session, changes);
  for (const [key, value] of Object.entries(changes)) session.settings.set(key, value);
  await session.recorder.save();
}

/** Takes over one of the store's global settings, if it is one that a session knows. */
export function followSetting(session: SessionCore, key: string, value: unknown): void {
  const { followed } = session.settings;
  if (value == null) delete followed[key];
  else if (schemaOf(key)?.safeParse(value).success) followed[key] = value;
}

/** A global setting changed while the session is open. */
export async function followChange(session: SessionCore, key: string, value: unknown): Promise<void> {
  if (!schemaOf(key)) return;
  try {
    const changes = await approve(session, check(session, { [key]: value }), false);
    if (changes.model !== undefined) await assertModelAllowed(session, changes.model);
    for (const [name, changed] of Object.entries(changes)) followSetting(session, name, changed);
  } catch (error) {
    session.outlet.warn(`The global setting "${key}" was not taken over: ${messageOf(error)}`);
  }
}

function flatten(patch: Values, prefix = ""): [string, unknown][] {
  return Object.entries(patch).flatMap(([key, value]): [string, unknown][] =>
    isRecord(value) ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

export function createConfig(session: SessionCore): SessionConfig {
  const { settings } = session;
  return {
    read: () => session.redact(nestDotted({ ...defined(settings.all()), permissionMode: settings.mode })),
    set: (key, value, options) => writeConfig(session, { [key]: value }, options),
    batch: (values, options) => writeConfig(session, values, options),
    update: async (patch, options) =>
      writeConfig(
        session,
        Object.fromEntries(flatten(parseOptions(valuesSchema, patch, "config.update()"))),
        options,
      ),
    async keys() {
      const { slot } = session;
      const own = KEYS.filter(
        ({ key }) => (key !== "effort" && key !== "provider" && key !== "agent") || slot.supports(key),
      );
      const native = slot.supports("nativeConfig")
        ? await useService(session, "nativeConfig", (list) => list())
        : [];
      return [
        ...structuredClone(own),
        ...native.map((entry) => ({ ...entry, key: NATIVE_PREFIX + entry.key })),
      ];
    },
  };
}
