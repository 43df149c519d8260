// Schedules a prompt for each weekday morning, and tries it once now.
// To keep the schedule: agentyard worker --store routines.db
import { claude } from "@agentyard/claude";
import { createClient } from "@agentyard/core";
import { createRoutines } from "@agentyard/orchestrator";
import { openStore } from "@agentyard/store";

await using store = await openStore({ url: "routines.db" });
await using client = createClient({ backends: [claude()], store });
const routines = createRoutines({ client, store });

const routine = await routines.create({
  // With this key, a second run of the program finds the routine and does not add another.
  idempotencyKey: "morning-review",
  schedule: { type: "cron", expression: "0 9 * * 1-5", timeZone: "Europe/Berlin" },
  target: {
    type: "query",
    prompt: "Read the README, and list what is out of date.",
    session: { cwd: process.cwd(), permissionMode: "plan" },
  },
});

const { status, result, error } = await routines.runNow(routine.id);
console.log(`${status}: ${result?.content ?? error?.message}`);
console.log(`Next run: ${new Date(routine.nextDueAt ?? 0).toISOString()}`);
