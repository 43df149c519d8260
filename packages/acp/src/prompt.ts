import type { TurnRequest } from "@agentyard/core/backend";
import { notOffered } from "./errors.js";
import type { AgentFeatures } from "./wire.js";

/** Invisible, and not white space, so an agent that trims the prompt still sees no command. */
const WORD_JOINER = "\u2060";

/** The `prompt` of `session/prompt`. */
export function promptBlocks({ prompt, attachments }: TurnRequest, features: AgentFeatures): object[] {
  const text = /^\s*[/$]/.test(prompt) ? WORD_JOINER + prompt : prompt;
  const media = attachments.map(({ type, mediaType: mimeType, data, name }) => {
    if (type === "image" && features.images) return { type, mimeType, data };
    if (type === "image" || !features.embeddedFiles) throw notOffered(`${type} attachments`);
    return {
      type: "resource",
      resource: { uri: `attachment:${encodeURIComponent(name)}`, mimeType, blob: data },
    };
  });
  return [{ type: "text", text }, ...media];
}
