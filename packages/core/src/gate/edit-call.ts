import type { ToolCall } from "../messages.js";
import { asString, defined } from "../util/json.js";

/** The call with another input. `command` and `paths` follow the fields that they were read from. */
export function editCall(call: ToolCall, toolInput: Record<string, unknown>): ToolCall {
  const follow = (value: string): string | undefined => {
    const fits = (old: string): boolean => old === value || value.endsWith(`/${old.replace(/^\.\//, "")}`);
    // The longest, since another field may hold just the file's name.
    const [source] = Object.entries(call.toolInput)
      .filter(([, old]) => typeof old === "string" && old !== "" && fits(old))
      .sort(([, a], [, b]) => String(b).length - String(a).length);
    return source && asString(toolInput[source[0]]);
  };
  const command =
    call.command === undefined
      ? undefined
      : (follow(call.command) ?? asString(toolInput.command) ?? call.command);
  const paths = call.paths?.map(follow);
  return defined({
    ...call,
    toolInput,
    command,
    // Paths that cannot be followed are unknown, and a changed command is no longer known to be harmless.
    paths: paths?.every((path) => path !== undefined) ? paths : undefined,
    readOnly: command === call.command ? call.readOnly : undefined,
  });
}

const MAX_PATH_CHARS = 4096;

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** The original's paths, and each one-line text that the edit has brought in. */
export function possiblePaths(original: ToolCall, edited: ToolCall): string[] {
  const before = new Set(textsIn(original.toolInput));
  const added = textsIn(edited.toolInput).filter(
    (text) => !before.has(text) && text.length <= MAX_PATH_CHARS && !text.includes("\n"),
  );
  return [...(original.paths ?? []), ...added];
}
