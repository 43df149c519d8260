import { claude } from "@agentyard/claude";
import { codex } from "@agentyard/codex";
import { copilot } from "@agentyard/copilot";
import { gemini } from "@agentyard/gemini";
import { opencode } from "@agentyard/opencode";

/** Each backend's factory, by the name of its CLI. */
export const FACTORIES = { claude, codex, gemini, opencode, copilot };
