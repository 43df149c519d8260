import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CAPABILITY_DESCRIPTIONS } from "@agentyard/core";
import {
  conformanceSuite,
  type FakeBackendOptions,
  fakeBackend,
  startScriptedModel,
} from "@agentyard/testing";
import { expect, onTestFinished, test } from "vitest";

/** A suite on a fake that passes the bare prompt to the model, and drops everything else that it claims. */
function suiteOn(options: FakeBackendOptions = {}) {
  const suite = conformanceSuite(async () => {
    const model = await startScriptedModel();
    const cwd = mkdtempSync(join(tmpdir(), "agentyard-conformance-"));
    const backend = fakeBackend(options);
    backend.respond(async ({ prompt }) => {
      const tools = [{ name: "shell", input_schema: {} }];
      const body = JSON.stringify({ model: "only", tools, messages: [{ role: "user", content: prompt }] });
      const answer = await (await fetch(`${model.url}/v1/messages`, { method: "POST", body })).json();
      return answer.content[0].text ?? "A tool call.";
    });
    const close = () => model.close().then(() => rmSync(cwd, { recursive: true }));
    return {
      backend,
      model,
      cwd,
      otherModel: "other",
      tools: {
        shell: (command) => ({ name: "shell", input: { command } }),
        writeFile: () => ({ name: "shell" }),
      },
      close,
    };
  });
  onTestFinished(suite.close);
  return (name: string) => {
    const check = suite.checks.find((each) => each.name.startsWith(name));
    if (!check) throw new Error(`No check is named "${name}".`);
    return check.run();
  };
}

test("every capability has a check, and listing them starts nothing", () => {
  const names = conformanceSuite(() => expect.unreachable()).checks.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  expect(names.map((name) => name.split(":")[0])).toEqual(
    expect.arrayContaining(Object.keys(CAPABILITY_DESCRIPTIONS)),
  );
});

test("what the backend really does passes", async () => {
  await expect(suiteOn()("turns: text is exact")).resolves.toBeUndefined();
});

test.for([
  ["turns: the second turn", /second request lacks/],
  ["systemPrompt:", /instructions lacks/],
  ["setModel: the model option", /names the model only/],
  ["effort:", /Low and high effort both/],
  ["images:", /image/],
  ["permissions: an approved call", /was not made/],
  ["usage:", /no usage/],
  ["resume: a closed", /next request lacks/],
] as const)("a claim with no effect fails %s", async ([name, message]) => {
  await expect(suiteOn()(name)).rejects.toThrow(message);
});

test("a claim that cannot be proven needs notes, and a missing one must be refused", async () => {
  const services = { feedback: async () => {} };
  await expect(suiteOn({ services })("feedback:")).rejects.toThrow(/fixtures\.feedback/);
  await suiteOn({ services, capabilities: { feedback: { notes: "Checked against a schema." } } })(
    "feedback:",
  );
  await suiteOn()("feedback:");
});
