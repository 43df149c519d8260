import type { ToolCall } from "../messages.js";
import { asString, defined } from "../util/json.js";

/** The call with another input. `command` and `paths` follow the fields that they were read from. */
export function editCall(call: ToolCall, toolInput: Record<string, unknown>): ToolCall {
  const follow = (value: string): string | undefined => {
    const source = Object.entries(call.toolInput).find(
      ([, old]) => old === value || (typeof old === "string" && old !== "" && value.endsWith(`/${old}`)),
    );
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
