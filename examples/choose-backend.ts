// Runs the same code on any agent. Usage: choose-backend.ts [claude|codex|gemini|opencode|copilot]
import { claude } from "@agentyard/claude";
import { codex } from "@agentyard/codex";
import { copilot } from "@agentyard/copilot";
import { createClient } from "@agentyard/core";
import { gemini } from "@agentyard/gemini";
import { opencode } from "@agentyard/opencode";

// Listing a backend starts nothing.
await using client = createClient({ backends: [claude(), codex(), gemini(), opencode(), copilot()] });

// "auto" takes the first one that is installed and logged in.
const session = await client.startSession({ backend: process.argv[2] ?? "auto" });
const { images } = client.capabilities(session.backend);
console.log(`Running on ${session.backend}. Support for images: ${images.support}.`);

const { content } = await session.query("Say in one sentence what this project does.");
console.log(content);
