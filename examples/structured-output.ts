// Gets an answer as typed, validated data.
import { codex } from "@agentyard/codex";
import { createClient } from "@agentyard/core";
import { z } from "zod";

const Survey = z.object({
  language: z.string(),
  risks: z.array(z.object({ title: z.string(), severity: z.enum(["low", "high"]) })),
});

await using client = createClient({ backends: [codex()] });
const session = await client.startSession();

// An answer that does not fit is sent back once. If the next does not fit either, `query` rejects.
const { output } = await session.query("Name this project's main language, and its risks.", {
  outputSchema: Survey,
});

console.log(`Language: ${output?.language}`);
for (const { title, severity } of output?.risks ?? []) console.log(`- ${title} (${severity})`);
