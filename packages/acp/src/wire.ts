import { asArray, asRecord, asString, isRecord } from "@agentyard/core/backend";

export const PROTOCOL_VERSION = 1;

/** The `update` of a `session/update`, or the `toolCall` of a permission request. */
export type Update = Record<string, unknown>;

/** What the agent said of itself in its reply to `initialize`. */
export interface AgentFeatures {
  version?: string;
  load: boolean;
  resume: boolean;
  close: boolean;
  list: boolean;
  httpMcp: boolean;
  images: boolean;
  embeddedFiles: boolean;
}

export function readFeatures(reply: unknown): AgentFeatures {
  const { agentInfo, agentCapabilities } = asRecord(reply);
  const { loadSession, sessionCapabilities, mcpCapabilities, promptCapabilities } =
    asRecord(agentCapabilities);
  const session = asRecord(sessionCapabilities);
  const prompt = asRecord(promptCapabilities);
  return {
    version: asString(asRecord(agentInfo).version),
    load: loadSession === true,
    resume: isRecord(session.resume),
    close: isRecord(session.close),
    list: isRecord(session.list),
    httpMcp: asRecord(mcpCapabilities).http === true,
    images: prompt.image === true,
    embeddedFiles: prompt.embeddedContext === true,
  };
}

/** The text of a content block. Absent for an image, audio or a resource. */
export function textOf(block: unknown): string | undefined {
  const { type, text } = asRecord(block);
  return type === "text" ? asString(text) : undefined;
}

/** The id of the first of a permission request's options that has this kind. */
export function optionOfKind(options: unknown, kind: string): string | undefined {
  const option = asArray(options).find((item) => asRecord(item).kind === kind);
  return asString(asRecord(option).optionId);
}
