import { asArray, asNumber, asRecord, asRecords, asString } from "@agentyard/core/backend";

export type Fields = Record<string, unknown>;

export interface WireEvent {
  type: string;
  properties: Fields;
}

export interface ModelRef {
  providerID: string;
  modelID: string;
}

/** One of OpenCode's permission rules. The last that matches wins. */
export interface Rule {
  permission: string;
  pattern: string;
  action: string;
}

export interface SessionInfo {
  id: string;
  directory: string;
  parentID?: string;
  model?: ModelRef;
  permission: Rule[];
}

export interface StoredMessage {
  info: Fields;
  parts: Fields[];
}

export function text(value: unknown): string {
  return asString(value) ?? "";
}

export function readEvent(payload: unknown): WireEvent {
  const fields = asRecord(payload);
  return { ...fields, type: text(fields.type), properties: asRecord(fields.properties) };
}

export function sessionOf({ properties }: WireEvent): string | undefined {
  return asString(properties.sessionID ?? asRecord(properties.part ?? properties.info).sessionID);
}

/** A session calls the model's field `id`; a message calls it `modelID`. */
export function readModel(value: unknown): ModelRef | undefined {
  const fields = asRecord(value);
  const providerID = asString(fields.providerID);
  const modelID = asString(fields.modelID ?? fields.id);
  return providerID && modelID ? { providerID, modelID } : undefined;
}

export function readRules(value: unknown): Rule[] {
  return asRecords(value).map((rule) => ({
    permission: text(rule.permission),
    pattern: text(rule.pattern),
    action: text(rule.action),
  }));
}

export function readSession(value: unknown): SessionInfo {
  const fields = asRecord(value);
  return {
    id: text(fields.id),
    directory: text(fields.directory),
    parentID: asString(fields.parentID),
    model: readModel(fields.model),
    permission: readRules(fields.permission),
  };
}

export function readMessage(value: unknown): StoredMessage {
  const fields = asRecord(value);
  return { info: asRecord(fields.info), parts: asRecords(fields.parts) };
}

export function readMessages(value: unknown): StoredMessage[] {
  return asArray(value).map(readMessage);
}

export function timeOf(item: Fields, moment: "created" | "updated" | "end"): number | undefined {
  return asNumber(asRecord(item.time)[moment]);
}

export function sessionPath(id: string, rest = ""): string {
  return `/session/${encodeURIComponent(id)}${rest}`;
}
