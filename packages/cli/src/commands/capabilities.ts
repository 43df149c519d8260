import { CAPABILITY_DESCRIPTIONS, type Capability, type CapabilityName, createClient } from "@agentyard/core";
import { chooseBackends } from "../packages.js";
import { screen } from "../terminal/screen.js";
import { table } from "../terminal/text.js";

function cell({ support, implementation }: Capability): string {
  if (support === "missing") return "-";
  return `${support === "full" ? "yes" : "partly"}${implementation === "universal" ? "*" : ""}`;
}

export async function capabilities(ids: string[], { json }: { json?: boolean }): Promise<void> {
  const client = createClient({ backends: await chooseBackends([...new Set(ids)]) });
  const columns = client.backendIds.map((id) => [id, client.capabilities(id)] as const);
  await client.close();
  if (json) return screen.json(Object.fromEntries(columns));
  const only = columns.length === 1 ? columns[0]?.[1] : undefined;
  const rows = (Object.keys(CAPABILITY_DESCRIPTIONS) as CapabilityName[]).map((name) => [
    name,
    ...columns.map(([, all]) => cell(all[name])),
    only ? `${CAPABILITY_DESCRIPTIONS[name]}. ${only[name].notes ?? ""}` : "",
  ]);
  screen.write(table([["", ...client.backendIds, ""], ...rows]));
  screen.write(
    `\n* Supplied by Agentyard, not by the CLI.${only ? "" : " Name one backend to see the notes."}\n`,
  );
}
