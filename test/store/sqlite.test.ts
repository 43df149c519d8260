import { copyFile, mkdtemp, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore } from "@agentyard/store";
import { afterEach, beforeEach, expect, test } from "vitest";
import { coded, startProcess, turn } from "./suite/context.js";

const Sqlite = createRequire(new URL("../../packages/store/package.json", import.meta.url))("better-sqlite3");
const credentialKey = "01".repeat(32);
let folder: string;
let url: string;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), "agentyard-store-"));
  url = join(folder, "store.db");
});
afterEach(() => rm(folder, { recursive: true, force: true }));

test("opens a format-1 database and carries on with it", async () => {
  await copyFile(new URL("fixtures/format-1.db", import.meta.url), url);
  await using store = await openStore({ url, credentialKey });
  expect((await store.port.load("session")).messages).toEqual([...turn(1), ...turn(2)]);
  await store.sessions.unrevert("session");
  expect(await store.sessions.messages("session")).toHaveLength(12);
  await store.runs.cancel("run");
  expect(await store.runs.steps("run")).toMatchObject([{ name: "lint", status: "cancelled" }]);
  expect(await store.routines.claim({ leaseMs: 1000 })).toMatchObject([
    { id: "routine", data: { everyMs: 60_000 } },
  ]);
  expect(await store.artifacts.search("migrating")).toMatchObject([{ id: "artifact" }]);
  for (const query of ["friday", "東京"]) {
    expect(await store.memory.recall("user", query, { tags: ["ops"] })).toMatchObject([{ id: "memory" }]);
  }
  expect(await store.audit.list({ decision: "deny" })).toHaveLength(1);
  expect(await store.journal.list({ tags: ["tag"] })).toMatchObject([
    { cursor: await store.journal.acked("consumer") },
  ]);
  expect(await store.policies.get("strict")).toEqual({ default: "deny" });
  expect(await store.config.all()).toEqual({ model: "small" });
  expect(await store.routing.increment("rotation")).toBe(2);
  expect(await store.credentials.get("service")).toBe("fixture value");
});

test("a newer format, or a file that is no database, is refused untouched", async () => {
  const file = new Sqlite(url);
  file
    .exec("create table agentyard_format (version integer); insert into agentyard_format values (99)")
    .close();
  const bytes = await readFile(url);
  await expect(openStore({ url })).rejects.toMatchObject(coded("store_too_new"));
  expect((await readFile(url)).equals(bytes)).toBe(true);
  expect(await readdir(folder)).toEqual(["store.db"]);

  await writeFile(url, "my notes");
  await expect(openStore({ url })).rejects.toMatchObject(coded("store_corrupt"));
  expect(await readFile(url, "utf8")).toBe("my notes");
});

test("a bad url says what to give", async () => {
  await expect(openStore({ url: "mysql://localhost/db" })).rejects.toThrow(/a file's path or postgres/);
  await expect(openStore({ url: "" })).rejects.toMatchObject(coded("invalid_options"));
  await expect(openStore({ url: folder })).rejects.toMatchObject(coded("store_unavailable"));
});

test("stores in memory are apart", async () => {
  await using first = await openStore({ url: ":memory:" });
  await using second = await openStore({ url: ":memory:" });
  await first.journal.append("n");
  expect([await first.journal.head(), await second.journal.head()]).toEqual([1, 0]);
});

test("the files are private and hold no credential as text; an altered one does not open", async () => {
  await using store = await openStore({ url, credentialKey });
  await store.credentials.set("service", "correct horse battery");
  for (const name of await readdir(folder)) {
    expect((await stat(join(folder, name))).mode & 0o077).toBe(0);
    expect((await readFile(join(folder, name))).includes("correct horse")).toBe(false);
  }
  new Sqlite(url).exec("update agentyard_values set name = 'other'").close();
  await expect(store.credentials.get("other")).rejects.toMatchObject(coded("store_corrupt"));
});

test("a write waits for another's lock without blocking the event loop", async () => {
  await using store = await openStore({ url });
  const other = new Sqlite(url).exec("begin immediate");
  const appended = store.journal.append("n");
  await new Promise((resolve) => setTimeout(resolve, 20));
  other.exec("commit").close();
  expect((await appended).cursor).toBe(1);
});

test("a file that cannot grow gives store_full, no half-written record, and loads no other driver", async () => {
  const body = `await store.artifacts.put({ id: "small", content: "fits" });
    await store.artifacts.put({ id: "large", content: "x".repeat(8_000_000) }).catch((error) => console.log(error.code));
    await store.artifacts.put({ id: "after", content: "fits" });
    const loaded = Object.keys((await import("node:module")).createRequire(import.meta.url).cache);
    console.log(loaded.some((path) => path.includes("/pg/")));`;
  const { lines, exited } = startProcess(url, body, "ulimit -f 4000");
  expect(await exited).toBe(0);
  expect(lines).toEqual(["store_full", "false"]);
  await using store = await openStore({ url });
  expect((await store.artifacts.list()).map(({ id }) => id)).toEqual(["small", "after"]);
  expect(await store.journal.list()).toHaveLength(2);
});
