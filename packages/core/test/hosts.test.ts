import { AgentyardError } from "@agentyard/core";
import { fakeBackend } from "@agentyard/testing";
import { expect, test } from "vitest";
import { clientOf, open } from "./support.js";

const states = (fake) => fake.hosts.map(({ state }) => state);
const startMany = (client, count, options) =>
  Promise.all(Array.from({ length: count }, () => client.startSession(options)));

test("sessions share a host up to the cap, and never across environments", async () => {
  const fake = fakeBackend();
  const client = clientOf([fake], { hosts: { maxSessions: 3 } });
  await startMany(client, 4);
  await startMany(client, 2, { env: { API_KEY: "one" } });
  await startMany(client, 1, { env: { API_KEY: "two" } });
  expect(fake.hosts.map(({ openConversations }) => openConversations)).toEqual([3, 1, 2, 1]);
  await client.close();
  expect(new Set(states(fake))).toEqual(new Set(["closed"]));
});

test("a host ends when idle, and when it has served its share", async () => {
  const idle = await open({}, {}, { hosts: { idleMs: 5 } });
  await idle.session.close();
  await expect.poll(() => states(idle.fake)).toEqual(["closed"]);
  const fake = fakeBackend();
  const client = clientOf([fake], { hosts: { recycleAfterSessions: 2 } });
  for (let count = 0; count < 3; count++) await (await client.startSession()).close();
  expect(states(fake)).toEqual(["closed", "running"]);
});

test("starts are limited", async () => {
  let starting = 0;
  let most = 0;
  const onStartHost = async () => {
    most = Math.max(most, ++starting);
    await new Promise((resolve) => setTimeout(resolve, 5));
    starting--;
  };
  await startMany(
    clientOf([fakeBackend({ sessionsPerHost: 1, onStartHost })], { hosts: { maxConcurrentStarts: 2 } }),
    6,
  );
  expect(most).toBe(2);
});

test("a spare is taken, and refilled after the turn", async () => {
  const fake = fakeBackend({ sessionsPerHost: 1 });
  const client = clientOf([fake]);
  await client.prewarm({ cwd: "." });
  const session = await client.startSession();
  expect(fake.hosts.map(({ openConversations }) => openConversations)).toEqual([1]);
  await session.query("go");
  await expect.poll(() => fake.hosts.length).toBe(2);
  await session.close();
  expect(states(fake)).toEqual(["closed", "running"]);
});

test("`warm` keeps that many spares, for a routed session's fallback too", async () => {
  const spare = fakeBackend({ id: "spare", sessionsPerHost: 1, warm: 2 });
  const client = clientOf([fakeBackend(), spare]);
  await expect.poll(() => states(spare)).toEqual(["running", "running"]);
  await client.startSession({ env: { ACCOUNT: "other" } });
  await expect.poll(() => states(spare)).toEqual(["closed", "closed", "running", "running"]);
});

test("a crash fails each running turn once, and the next turn resumes", async () => {
  const fake = fakeBackend();
  const sessions = await startMany(clientOf([fake]), 2, { backend: "fake" });
  for (const session of sessions) await session.query(`I am ${session.id}`);
  fake.reply({ stall: true }, { crash: true });
  const results = await Promise.all(sessions.map((session) => session.startTurn("go").result));
  expect(results.map(({ error }) => error.code)).toEqual(["cli_crashed", "cli_crashed"]);
  for (const session of sessions) {
    await session.query("again");
    expect(fake.turns.at(-1).history[0].text).toBe(`I am ${session.id}`);
  }
  expect(states(fake)).toEqual(["crashed", "running"]);
});

test("good turns between crashes do not reset the cap", async () => {
  const { fake, session } = await open({}, {}, { hosts: { maxRestarts: 3 } });
  for (let count = 0; count < 3; count++) {
    fake.reply("fine", { crash: true });
    await session.query("good");
    await expect(session.query("bad")).rejects.toMatchObject({ code: "cli_crashed" });
  }
  await expect(session.query("again")).rejects.toMatchObject({ code: "crash_loop" });
  expect(fake.hosts).toHaveLength(3);
});

test("a start that hangs, is aborted or fails gives its own error", async () => {
  const hang = {
    onStartHost: ({ signal }) => new Promise((_resolve, reject) => signal.addEventListener("abort", reject)),
  };
  await expect(open({ timeouts: { startupMs: 20 } }, hang)).rejects.toMatchObject({
    code: "startup_timeout",
  });
  await expect(open({ signal: AbortSignal.timeout(20) }, hang)).rejects.toMatchObject({ code: "aborted" });
  const broken = { onStartHost: () => Promise.reject(new AgentyardError("cli_start_failed", "no")) };
  await expect(open({}, broken)).rejects.toMatchObject({ code: "cli_start_failed" });
  const client = clientOf([fakeBackend(hang)]);
  const starting = client.startSession().catch((error) => error);
  await client.close();
  expect(await starting).toMatchObject({ code: "client_closed" });
});

test("claims that a host turns out to lack fall to the engine, or are refused", async () => {
  const fake = fakeBackend();
  const lacks = { capabilities: ["systemPrompt", "effort"], reason: "This version is too old." };
  const client = clientOf([
    { ...fake, startHost: async (context) => Object.assign(await fake.startHost(context), { lacks }) },
  ]);
  await expect(client.startSession({ backend: "fake", effort: "low" })).rejects.toThrow(
    /"effort"\. This version is too old/,
  );
  await (await client.startSession({ systemPrompt: "be brief" })).query("go");
  expect(fake.turns[0].prompt).toContain("be brief");
  expect(client.capabilities("fake").systemPrompt.implementation).toBe("universal");
});
