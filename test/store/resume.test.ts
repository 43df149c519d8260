import { join } from "node:path";
import { claude } from "@agentyard/claude";
import { codex } from "@agentyard/codex";
import { createClient } from "@agentyard/core";
import { openStore } from "@agentyard/store";
import { expect, test } from "vitest";
import { setUpCli } from "../support/clis.js";
import { startProcess } from "./suite/context.js";

test.each([
  ["claude", claude],
  ["codex", codex],
] as const)(
  "%s resumes a session that another process recorded, and a revert holds",
  async (cli, backend) => {
    await using setup = await setUpCli(cli);
    const { model, home, options } = setup;
    const url = join(home.path, "store.db");
    model.reply("Noted the zebra.");
    const first = startProcess(
      url,
      `const { createClient } = await import("@agentyard/core");
    const { ${cli} } = await import("@agentyard/${cli}");
    const client = createClient({ backends: [${cli}(${JSON.stringify(options)})], store });
    const session = await client.startSession({ id: "s", cwd: ${JSON.stringify(home.cwd)}, systemPrompt: "Speak as a heron." });
    await session.query("The word is zebra.");
    console.log(session.info().nativeId);
    await client.close();`,
    );
    await first.exited;

    await using store = await openStore({ url });
    await using client = createClient({ backends: [backend(options)], store });
    const ask = async (prompt: string) => {
      await using session = await client.resumeSession("s");
      await session.query(prompt);
      return { nativeId: session.info().nativeId, request: model.requests.at(-1) };
    };

    const { nativeId, request } = await ask("Now think of a walrus.");
    expect([nativeId]).toEqual(first.lines);
    for (const text of ["The word is zebra.", "Noted the zebra.", "heron"])
      expect(request.allText).toContain(text);
    expect(request.lastUserText).not.toContain("zebra");

    await store.sessions.revert("s", { turns: 1 });
    const reverted = await ask("Which word?");
    expect(reverted.request.allText).toContain("Noted the zebra.");
    expect(reverted.request.allText).not.toContain("walrus");
  },
);
