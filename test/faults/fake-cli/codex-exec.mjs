import { text } from "node:stream/consumers";
import { lines } from "./wire.mjs";

/** `codex exec --json`: one turn, with the whole of stdin for its prompt. */
export async function serve({ state, play }) {
  const { send, beginFrame } = lines;
  const item = (type, fields) => send({ type, item: { id: "item", ...fields } });
  state.resumed = process.argv.includes("resume");
  send({ type: "thread.started", thread_id: "thread" });
  play("thread", await text(process.stdin), {
    beginFrame,
    say: (text) => item("item.completed", { type: "agent_message", text }),
    drift: () => send({ type: "novel_event" }).then(() => item("item.completed", { type: "novel_part" })),
    end: () => send({ type: "turn.completed" }),
  });
}
