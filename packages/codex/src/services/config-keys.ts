import type { ConfigKey } from "@agentyard/core/backend";
import { SANDBOX_MODES } from "../options.js";

function choice(key: string, values: readonly string[], description: string): ConfigKey {
  return { key, type: "string", values: [...values], description };
}

/** The well-known keys of `config.toml`. Codex publishes no list at run time, and takes any other too. */
export const CONFIG_KEYS: ConfigKey[] = [
  choice("model_reasoning_effort", ["low", "medium", "high", "xhigh"], "Effort, when the session sets none"),
  choice("model_reasoning_summary", ["auto", "concise", "detailed", "none"], "How much reasoning is shown"),
  choice("model_verbosity", ["low", "medium", "high"], "How long answers are"),
  choice("sandbox_mode", SANDBOX_MODES, "What commands and patches can reach"),
  choice("web_search", ["disabled", "cached", "live"], "OpenAI's hosted search, which the gate cannot see"),
  { key: "model_context_window", type: "number", description: "The model's window, in tokens" },
  { key: "model_auto_compact_token_limit", type: "number", description: "Tokens at which Codex compacts" },
  { key: "tool_output_token_limit", type: "number", description: "Tokens of a tool's output that are kept" },
  {
    key: "project_doc_max_bytes",
    type: "number",
    default: 32_768,
    description: "How much of AGENTS.md is read",
  },
  {
    key: "sandbox_workspace_write.network_access",
    type: "boolean",
    default: false,
    description: "Whether sandboxed commands can use the network",
  },
  {
    key: "sandbox_workspace_write.writable_roots",
    type: "array",
    default: [],
    description: "More folders that sandboxed commands can write to",
  },
];
