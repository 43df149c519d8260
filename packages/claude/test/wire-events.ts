import fc from "fast-check";

const junk = fc.jsonValue({ maxDepth: 1 });
const or = (...known) => fc.oneof({ arbitrary: fc.constantFrom(...known), weight: 5 }, junk);
const some = (fields) => fc.oneof({ arbitrary: fc.record(fields, { requiredKeys: [] }), weight: 5 }, junk);
const list = (item) => fc.oneof({ arbitrary: fc.array(item, { maxLength: 3 }), weight: 5 }, junk);

const block = some({
  type: or("text", "thinking", "tool_use", "tool_result"),
  id: or("t"),
  tool_use_id: or("t"),
  name: or("Bash", "Write", "TodoWrite", "TaskCreate", "TaskUpdate", "TaskList"),
  input: some({ todos: list(junk), command: junk, file_path: junk, status: junk }),
  text: junk,
  content: list(junk),
});

/** Events with the real names and fields, any of which may be missing or hold anything. */
export const wireEvents = fc.record(
  {
    type: or(
      "assistant",
      "user",
      "stream_event",
      "system",
      "result",
      "rate_limit_event",
      "command_lifecycle",
    ),
    subtype: or(
      "init",
      "api_retry",
      "compact_boundary",
      "task_started",
      "task_notification",
      "informational",
    ),
    message: some({ id: junk, content: list(block) }),
    event: some({
      type: or("content_block_delta", "message_start", "message_delta"),
      delta: some({ type: or("text_delta", "thinking_delta"), text: junk, thinking: junk }),
      message: some({ usage: some({ input_tokens: junk }) }),
    }),
    error: junk,
    error_status: or(401, 429),
    retry_delay_ms: junk,
    usage_limit: some({ resets_at: or(1, 1e308) }),
    rate_limit_info: some({ status: or("rejected"), resetsAt: junk }),
    is_error: or(true),
    result: junk,
    origin: some({ kind: junk }),
    tool_use_result: some({ task: junk, tasks: list(junk) }),
  },
  { requiredKeys: ["type"] },
);
