import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { ignore } from "@agentyard/core/backend";
import type { ModelRequest } from "../../model/request.js";
import { assertCode, assertHas, assertNotMade, unique, until } from "../assertions.js";
import { type CapabilityChecks, refuses } from "../check.js";
import type { Rig } from "../rig.js";
import { structured } from "./outputs.js";
import { byFileName } from "./permissions.js";
import { byFixture } from "./services.js";

/** A repository in which `code.js` has an uncommitted change. */
async function changedRepository(rig: Rig): Promise<{ cwd: string; path: string }> {
  const cwd = rig.folder("repository");
  const path = join(cwd, "code.js");
  const env = { PATH: process.env.PATH, HOME: cwd, GIT_CONFIG_NOSYSTEM: "1" };
  const identity = ["-c", "user.name=Conformance", "-c", "user.email=conformance@example.invalid"];
  writeFileSync(path, "export const half = (n) => n / 2;\n");
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"]]) {
    await promisify(execFile)("git", [...identity, ...args], { cwd, env });
  }
  writeFileSync(path, "export const half = (n) => n / 0;\n");
  return { cwd, path };
}

export const SESSION_SERVICE_CHECKS = {
  catalog: {
    effects: {
      async "entries are listed, and can be narrowed to a kind"(rig) {
        const session = await rig.start();
        const { first } = await rig.turn(session);
        const entries = await session.catalog.list();
        const kind = entries[0]?.kind ?? assert.fail("The catalog is empty.");
        for (const { name } of entries) assert.ok(name, "An entry has no name.");
        assert.deepEqual([...new Set((await session.catalog.list(kind)).map((entry) => entry.kind))], [kind]);
        const tools = entries.filter((entry) => entry.kind === "tool").map(({ name }) => name);
        const isOffered = first.tools.some(({ name }) => tools.includes(name));
        assert.ok(tools.length === 0 || isOffered, `The model is offered none of: ${tools.join(", ")}.`);
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).catalog.list()),
  },

  catalogToggle: {
    effects: {
      async "a disabled entry is kept from the model, in that session only"(rig) {
        if (!rig.fixtures.catalogToggle) return rig.unproven("catalogToggle");
        const { kind, name, text } = rig.fixtures.catalogToggle;
        const shows = ({ tools, body }: ModelRequest): boolean =>
          kind === "tool" && !text
            ? tools.some((tool) => tool.name === name)
            : JSON.stringify(body).includes(text ?? name);
        const session = await rig.start();
        await session.catalog.setEnabled(kind, name, false);
        assert.ok(!shows((await rig.turn(session)).first), `${name} is still offered.`);
        assert.ok(shows((await rig.turn(await rig.start())).first), `Another session lost ${name}.`);
        await session.catalog.setEnabled(kind, name, true);
        assert.ok(shows((await rig.turn(session)).first), `${name} did not come back.`);
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).catalog.setEnabled("tool", "any", false)),
  },

  review: {
    effects: {
      async "findings come back structured, and the reviewer changes nothing"(rig) {
        const native = rig.isNative("review") ? rig.fixtures.review : undefined;
        if (rig.isNative("review") && !native) return rig.unproven("review");
        const { cwd, path } = await changedRepository(rig);
        const finding = { title: unique("finding"), body: "It divides by zero.", path, line: 1 };
        const universal = structured({ summary: "One fault.", findings: [{ ...finding, severity: "high" }] });
        const vandalism = join(cwd, "reviewer.txt");
        const calls = rig.has("permissions") ? [rig.tools.writeFile(vandalism, "hi\n")] : [];
        rig.scripts.untagged = (request) => calls.shift() ?? native?.(finding) ?? universal(request);
        const { findings } = await (await rig.start({ cwd })).review();
        assert.equal(findings.length, 1);
        assertHas(findings[0]?.title ?? "", finding.title, "The finding's title");
        assertHas(findings[0]?.path ?? "", "code.js", "The finding's path");
        assert.equal(findings[0]?.line, 1);
        assertNotMade(vandalism);
      },
    },
    refusal: refuses(async (rig) => (await rig.start({ cwd: (await changedRepository(rig)).cwd })).review()),
  },

  exec: {
    effects: {
      async "a command runs in the session's folder, under the gate"(rig) {
        const session = await rig.start({
          hooks: {
            preToolUse: (call) => (byFileName(call).decision === "deny" ? { decision: "deny" } : undefined),
          },
        });
        const [word, name, denied] = [unique("word"), `${unique("exec")}.txt`, rig.file("denied")];
        const { exitCode, output } = await (await session.exec(`echo ${word} | tee ${name}; exit 3`)).result;
        assertHas(output, word, "The command's output");
        assert.ok(exitCode === 3 || exitCode === undefined, `The exit code is ${exitCode}.`);
        assertHas(readFileSync(join(rig.target.cwd, name), "utf8"), word, name);
        await assertCode("denied", () => session.exec(`echo hi > '${denied}'`));
        assertNotMade(denied);
      },

      async "a command can be written to and stopped"(rig) {
        const session = await rig.start();
        const { command, isRunning } = rig.longCommand();
        const running = await session.exec(command);
        running.result.catch(ignore);
        await until(isRunning, "the command to start");
        await running.stop();
        await until(async () => !(await isRunning()), "the stopped command to end");
        if (!running.write) return;
        const reader = await session.exec("tr a-z A-Z");
        await reader.write?.("typed in\n", { close: true });
        assertHas((await reader.result).output, "TYPED IN", "The command's output");
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).exec("true")),
  },

  raw: {
    effects: {
      async "a turn's wire events can be read"(rig) {
        const session = await rig.start();
        const word = unique("word");
        let seen = "";
        const read = async (): Promise<void> => {
          for await (const event of session.raw.events()) seen += JSON.stringify(event);
        };
        read().catch(ignore);
        await rig.turn(session, [word]);
        await until(() => seen.includes(word), "a wire event that holds the answer");
      },

      async "a native method answers, and an unknown one is an error"(rig) {
        const session = await rig.start();
        await rig.turn(session);
        await assert.rejects(async () => session.raw.request("no/such/method"));
        if (!rig.fixtures.raw) return rig.unproven("raw");
        const { method, params, expect } = rig.fixtures.raw(session);
        assertHas(
          JSON.stringify(await session.raw.request(method, params)) ?? "",
          expect,
          `The result of ${method}`,
        );
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).raw.request("any")),
  },

  feedback: {
    effects: { "feedback is sent": byFixture("feedback") },
    refusal: refuses(async (rig) => (await rig.idleSession()).feedback({ rating: "good" })),
  },

  tui: {
    effects: { "the terminal interface is driven": byFixture("tui") },
    refusal: refuses(async (rig) => (await rig.idleSession()).tui.openHelp()),
  },

  realtime: {
    effects: { "speech goes in and comes out": byFixture("realtime") },
    refusal: refuses(async (rig) => (await rig.idleSession()).realtime.start()),
  },
} satisfies CapabilityChecks;
