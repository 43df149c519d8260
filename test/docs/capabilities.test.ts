import { acp } from "@agentyard/acp";
import { CAPABILITY_DESCRIPTIONS, createClient } from "@agentyard/core";
import { expect, test } from "vitest";
import { FACTORIES } from "../support/backends.js";

const INTRODUCTION = `# Capabilities

<!-- Generated from the backends' registries: npx pnpm@10 docs:update -->

\`client.capabilities(id)\` gives \`{ support, implementation, fidelity, notes? }\` for each of these. The
[conformance suite](testing.md) checks the effect of each one that a backend claims, and that a missing one is
refused with \`unsupported\`. Where that needs a real account, the note says so.

**native**: the CLI does it. **universal**: the engine does. **partial**: see the backend's note below.
**≈**: the result is approximate. **–**: missing.
`;

function cell({ support, implementation, fidelity }) {
  if (support === "missing") return "–";
  return `${implementation}${support === "partial" ? ", partial" : ""}${fidelity === "approximate" ? " ≈" : ""}`;
}

function notes(title, capabilities) {
  const lines = Object.entries(capabilities).flatMap(([name, { notes }]) =>
    notes ? [`- \`${name}\`: ${notes}`] : [],
  );
  return [`## ${title}`, "", ...lines, ""];
}

test("the capability matrix is up to date", async () => {
  const client = createClient({
    backends: [...Object.values(FACTORIES).map((factory) => factory()), acp({ cliPath: "agent" })],
  });
  const ids = client.backendIds;
  const row = (cells) => `| ${cells.join(" | ")} |`;
  const page = [
    INTRODUCTION,
    row(["Capability", "Meaning", ...ids]),
    `|${"---|".repeat(ids.length + 2)}`,
    ...Object.entries(CAPABILITY_DESCRIPTIONS).map(([name, meaning]) =>
      row([`\`${name}\``, meaning, ...ids.map((id) => cell(client.capabilities(id)[name]))]),
    ),
    "",
    ...ids.flatMap((id) => notes(id, client.capabilities(id))),
  ];
  await expect(page.join("\n")).toMatchFileSnapshot("../../docs/capabilities.md");
});
