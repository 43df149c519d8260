import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { OUT_OF_CREDIT, PATIENTLY, setUpMachine, startExample } from "./programs.js";

async function run(name, machine, ...args) {
  const { code, stdout, stderr } = await startExample(name, machine, args).done;
  expect({ code, stderr }, stdout).toEqual({ code: 0, stderr: "" });
  return stdout;
}

test("streaming prints the answer, then its usage", async () => {
  const machine = await setUpMachine();
  machine.claude.model.reply({ text: ["It sorts ", "mail."], usage: { outputTokens: 7 } });
  expect(await run("streaming", machine, "Explain it.")).toBe("It sorts mail.\ncompleted: 7 tokens\n");
  expect(machine.claude.model.requests[0].lastUserText).toContain("Explain it.");
});

test("choose-backend runs on the one that is named", async () => {
  const machine = await setUpMachine();
  machine.codex.model.reply("It sorts mail.");
  expect(await run("choose-backend", machine, "codex")).toMatch(/^Running on codex\..*\nIt sorts mail\.\n$/);
  expect(machine.claude.model.requests).toEqual([]);
});

test("failover ends on Codex when Claude's credit is spent", async () => {
  const machine = await setUpMachine();
  machine.claude.model.respond(() => OUT_OF_CREDIT);
  machine.codex.model.reply("It sorts mail.");
  expect(await run("failover", machine)).toContain(
    "claude → codex: subscription_exhausted\nIt sorts mail.\ncompleted on codex",
  );
});

test("tools-and-hooks serves its tool, and allows only the one file", async () => {
  const machine = await setUpMachine();
  const { model, home } = machine.claude;
  model.reply(
    { name: "stock", input: { item: "nuts" } },
    home.tools.shell("touch ran"),
    home.tools.writeFile(`${machine.cwd}/other.txt`, "no"),
    home.tools.writeFile(`${machine.cwd}/order.txt`, "47 nuts"),
    "Ordered.",
  );
  expect(await run("tools-and-hooks", machine)).toBe("Ran stock\nRan Write\nOrdered.\n");
  const told = model.requests.at(-1).toolResults.map(({ content }) => content);
  expect(told.join("\n")).toMatch(/3 nuts.*runs no commands.*Write only order\.txt/s);
  expect(readFileSync(`${machine.cwd}/order.txt`, "utf8")).toBe("47 nuts");
  expect(["ran", "other.txt"].filter((name) => existsSync(`${machine.cwd}/${name}`))).toEqual([]);
});

test("structured-output prints the repaired answer's fields", async () => {
  const machine = await setUpMachine();
  const survey = { language: "Go", risks: [{ title: "No tests", severity: "high" }] };
  machine.codex.model.reply('{"language":1}', JSON.stringify(survey));
  expect(await run("structured-output", machine)).toBe("Language: Go\n- No tests (high)\n");
});

test("routine runs once now, and stays scheduled", async () => {
  const machine = await setUpMachine();
  machine.claude.model.reply("All is current.");
  const [, next] = /^completed: All is current\.\nNext run: (.*)\n$/.exec(await run("routine", machine));
  expect(new Date(next).toLocaleTimeString("de", { timeZone: "Europe/Berlin" })).toBe("09:00:00");
  expect(existsSync(`${machine.cwd}/routines.db`)).toBe(true);
});

test("delegation carries Codex's answer to Claude", async () => {
  const machine = await setUpMachine();
  machine.claude.model.reply(
    { name: "delegate", input: { task: "Review it.", backend: "codex" } },
    "I agree.",
  );
  machine.codex.model.reply("It lacks an example.");
  expect(await run("delegation", machine)).toBe("I agree.\ncodex completed: It lacks an example.\n");
  expect(machine.claude.model.requests[1].toolResults[0].content).toContain("It lacks an example.");
});

test("test-your-app passes its own tests", async () => {
  expect(await run("test-your-app", await setUpMachine())).toMatch(/pass 2\n.*fail 0\n/);
});

test("web-chat serves only those who have the token, and ends on Ctrl-C", async () => {
  const machine = await setUpMachine();
  const server = startExample("web-chat/server", machine);
  await expect.poll(() => server.output.stdout, PATIENTLY).toContain("\n");
  const [, origin, token] = /Open (http:\/\/127\.0\.0\.1:\d+)\/#(\S+)/.exec(server.output.stdout);
  const post = async (body, given = token) =>
    (await fetch(`${origin}/actions?token=${given}`, { method: "POST", body })).status;
  const prompt = (text) => JSON.stringify({ type: "prompt", text });

  expect((await fetch(`${origin}/events`)).status).toBe(401);
  expect(await post(prompt("Intruder"), "x".repeat(token.length))).toBe(401);
  expect(await post("{")).toBe(400);
  expect(await post(prompt(" "))).toBe(400);
  expect(await post(JSON.stringify({ type: "answer", requestId: "none", decision: "allow" }))).toBe(400);
  expect(await post(prompt("x".repeat(1024 * 1024)))).toBe(413);
  expect(await post(prompt("Hello"))).toBe(204);
  expect((await machine.claude.model.waitForRequest()).allText).not.toContain("Intruder");
  server.child.kill("SIGINT");
  expect(await server.done).toMatchObject({ code: 0, stderr: "" });
});
