import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createClient, TELEMETRY_CHANNEL } from "@agentyard/core";
import { fakeBackend } from "@agentyard/testing";
import { onTestFinished } from "vitest";

export function clientOf(backends, options = {}) {
  const client = createClient({ backends, ...options });
  onTestFinished(() => client.close());
  return client;
}

/** A session on one fake backend. */
export async function open(options = {}, fakeOptions = {}, clientOptions = {}) {
  const fake = fakeBackend(fakeOptions);
  const client = clientOf([fake], clientOptions);
  return { fake, client, session: await client.startSession({ backend: fake.id, ...options }) };
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export const ofType = (messages, type) => messages.filter((message) => message.type === type);

export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "agentyard-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

export function telemetry() {
  const events = [];
  const listener = (event) => events.push(event);
  subscribe(TELEMETRY_CHANNEL, listener);
  onTestFinished(() => void unsubscribe(TELEMETRY_CHANNEL, listener));
  return events;
}
