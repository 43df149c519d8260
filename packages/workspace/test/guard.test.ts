import { existsSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { setUp } from "./support.js";

const fail = () => Promise.reject(new Error("broken"));
const denied = { code: "denied" };
const askAboutTouch = [{ program: "touch", decision: "ask" }];
/** A harmless stand-in for a deletion. */
const DELETE = "rmdir --version || true";
afterEach(() => void vi.useRealTimers());

test("run applies the guard first, and a refused line runs in no part", async () => {
  const { workspace, at } = setUp(
    {},
    { guard: { rules: [{ program: "date", decision: "deny" }, ...askAboutTouch] } },
  );
  await expect(workspace.run("echo > a; date")).rejects.toMatchObject(denied);
  await expect(workspace.start("touch a")).rejects.toMatchObject({ code: "approval_required" });
  expect(existsSync(at("a"))).toBe(false);
});

test.each([
  [() => true, true],
  [() => "yes", false],
  [fail, false],
])("onAsk approves only with true %#", async (onAsk, runs) => {
  const { workspace, at } = setUp({}, { guard: { rules: askAboutTouch, onAsk } });
  await workspace.run("touch a").catch(() => {});
  expect(existsSync(at("a"))).toBe(runs);
});

test("the validator sees the whole context", async () => {
  const validate = vi.fn();
  const { workspace, at } = setUp({ "sub/a": "" }, { guard: { validate, metadata: { team: "a" } } });
  await workspace.run("exit 3");
  await workspace.check("git 'log'", { cwd: "sub", env: { MARK: "1" }, metadata: { job: 7 } });
  expect(validate.mock.lastCall).toMatchObject([
    "git 'log'",
    {
      raw: "git 'log'",
      parsed: { commands: [{ program: "git", args: ["log"], category: "vcs" }] },
      cwd: at("sub"),
      env: { MARK: "1" },
      history: [{ command: "exit 3", exitCode: 3, failed: true }],
      staticResult: { decision: "allow" },
      metadata: { team: "a", job: 7 },
    },
  ]);
});

test("the validator lifts an ask, but neither a denial nor what is unclear", async () => {
  const validate = (_command, context) => {
    context.staticResult.decision = "allow";
    context.parsed.unclear = undefined;
    return { decision: "allow" };
  };
  const { check } = setUp({}, { guard: { validate } }).workspace;
  const verdicts = await Promise.all(["rm -r x", "rm -rf x", "$X"].map((command) => check(command)));
  expect(verdicts.map(({ decision }) => decision)).toEqual(["allow", "deny", "ask"]);
});

test.each([
  { validate: fail },
  { validate: () => true },
  { rules: [{ decision: "allow", match: () => JSON.parse("") }] },
])("a broken validator or rule denies %#", async (guard) => {
  expect((await setUp({}, { guard }).workspace.check("ls")).decision).toBe("deny");
});

test("observers and the audit log see decisions, and can break nothing", async () => {
  const [onExecution, audit] = [vi.fn(fail), vi.fn(fail)];
  const { workspace } = setUp(
    {},
    { guard: { onExecution, rules: askAboutTouch, store: { port: { audit } } } },
  );
  const token = `ghp_${"a1B2".repeat(9)}`;
  await workspace.check("ls");
  expect((await workspace.run(`: ${token}`)).exitCode).toBe(0);
  await workspace.run("touch a").catch(() => {});
  expect(onExecution.mock.calls).toMatchObject([[{ exitCode: 0, failed: false }]]);
  expect(audit.mock.calls).toMatchObject([
    [{ kind: "command", decision: "allow" }],
    [{ decision: "ask", details: { command: "touch a" } }],
  ]);
  expect(JSON.stringify(audit.mock.calls)).not.toContain(token);
});

test.each([
  { overall: { max: 2, withinMs: 1000 } },
  { programs: { ls: { max: 2, withinMs: 1000 } } },
  { categories: { list: { max: 2, withinMs: 1000 } } },
])("a limit holds for parallel commands until its window passes: %o", async (limits) => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const { workspace } = setUp({}, { guard: { limits } });
  for (let count = 0; count < 3; count++) await workspace.check("ls");
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => workspace.run("ls")));
  expect(outcomes.filter(({ status }) => status === "fulfilled")).toHaveLength(2);
  vi.advanceTimersByTime(400);
  expect(await workspace.check("ls")).toMatchObject({ decision: "deny", retryAfterMs: 600 });
  expect((await workspace.check("pwd")).decision).toBe(limits.overall ? "deny" : "allow");
  vi.advanceTimersByTime(600);
  expect((await workspace.check("ls")).decision).toBe("allow");
});

test("rapid deletions lock everything down until a reset", async () => {
  const onAlert = vi.fn(fail);
  const patterns = { rapidDeletions: { max: 1, withinMs: Infinity, action: "lockdown" } };
  const { workspace } = setUp({}, { guard: { patterns, onAlert } });
  await workspace.run(DELETE);
  expect((await workspace.check(DELETE)).decision).toBe("deny");
  expect(workspace.guard.lockdown).toBeUndefined();
  await expect(workspace.run(DELETE)).rejects.toMatchObject(denied);
  await expect(workspace.run("pwd")).rejects.toThrow(/locked down/);
  expect(onAlert.mock.calls).toMatchObject([[{ name: "rapidDeletions", action: "lockdown" }]]);
  workspace.guard.reset();
  expect((await workspace.run(DELETE)).exitCode).toBe(0);
});

test("listing and then destroying alerts, and still runs", async () => {
  const onAlert = vi.fn();
  const { workspace } = setUp(
    {},
    { guard: { patterns: { listThenDestroy: { withinMs: Infinity } }, onAlert } },
  );
  for (const command of [DELETE, "ls", DELETE]) await workspace.run(command);
  expect(onAlert.mock.calls).toMatchObject([[{ name: "listThenDestroy", action: "alert" }]]);
});

test("only failures in a row throttle", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const patterns = { repeatedFailures: { max: 2, withinMs: 1000, action: "throttle" } };
  const { workspace } = setUp({}, { guard: { patterns } });
  for (const command of ["false", "true", "false", "false"]) await workspace.run(command);
  await expect(workspace.run("true")).rejects.toMatchObject(denied);
  vi.advanceTimersByTime(1000);
  expect((await workspace.run("true")).exitCode).toBe(0);
});

test("a mistyped option is named", () => {
  expect(() => setUp({}, { guard: { limit: {} } })).toThrow(/Did you mean "limits"/);
  expect(() => setUp({}, { root: "no/such/folder" })).toThrow(/not a folder/);
});
