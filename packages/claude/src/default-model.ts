import { asRecord, asRecords, asString, type ConversationConfig, ignore } from "@agentyard/core/backend";
import type { ControlChannel } from "./control.js";
import type { WireEvent } from "./wire.js";

/** Whether the CLI is started on a conversation with nothing that outranks the model it last used. */
export function inheritsModel(
  config: ConversationConfig,
  env: Record<string, string>,
  args: readonly string[],
): boolean {
  const named =
    config.model ||
    config.agent ||
    env.ANTHROPIC_MODEL ||
    args.some((arg) => /^--(?:model|agent)(?:=|$)/.test(arg));
  return config.origin.type !== "new" && !named;
}

/**
 * Claude Code 2.1 resumes on the conversation's last model, even over the user's `model` setting. A session
 * that has dropped its model, as after a fallback, is to run on the one that a new conversation would get.
 */
export async function returnToDefaultModel(channel: ControlChannel, initialized: WireEvent): Promise<void> {
  const models = asRecords(initialized.models);
  if (models.length === 0) return;
  const { effective, applied } = asRecord(await channel.request("get_settings").catch(ignore));
  const settings = asRecord(effective);
  if (!applied || settings.agent || asRecord(settings.env).ANTHROPIC_MODEL) return;
  const model = asString(settings.model) ?? "default";
  const resolved = models.find(({ value }) => value === model)?.resolvedModel ?? model;
  // If the account cannot use that model now, the conversation's own is better than none.
  if (asRecord(applied).model !== resolved) await channel.request("set_model", { model }).catch(ignore);
}
