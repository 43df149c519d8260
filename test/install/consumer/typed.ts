import { claude } from "@agentyard/claude";
import { createClient } from "@agentyard/core";
import type { Backend } from "@agentyard/core/backend";
import { gemini } from "@agentyard/gemini";
import { createWorkspace } from "@agentyard/workspace";

const backends: Backend[] = [claude(), gemini()];
const workspace = createWorkspace({ root: "." });
const client = createClient({ backends, middleware: [workspace.guard.middleware()] });
const session = await client.startSession({ cwd: "." });
const { content } = await session.query("Hello");
content satisfies string;
// @ts-expect-error The types are real, and not `any`.
content satisfies number;
// @ts-expect-error The same for a backend's options, which core declares.
claude({ cliPath: 1 });
