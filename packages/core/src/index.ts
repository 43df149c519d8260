export {
  CAPABILITY_DESCRIPTIONS,
  type Capabilities,
  type Capability,
  type CapabilityName,
} from "./capabilities.js";
export type * from "./client/client.js";
export { createClient } from "./client/create-client.js";
export type { Backend, ProbeResult } from "./contract/backend.js";
export type { Effort, McpServerConfig, ToolOutput } from "./contract/handler.js";
export type {
  AccountStatus,
  BackendCommand,
  CatalogEntry,
  CatalogKind,
  ConfigKey,
  LoginFlow,
  LoginOptions,
  McpServerStatus,
  ModelInfo,
  NativeConversation,
  ProviderInfo,
  QuotaWindow,
  RealtimeControls,
  Review,
  ReviewTarget,
} from "./contract/services.js";
export type { ClientStore } from "./contract/store.js";
export { AgentyardError, type ErrorCode } from "./errors/agentyard-error.js";
export { type Classification, classifyError, type ErrorFacts } from "./errors/classify-error.js";
export { TurnError } from "./errors/turn-error.js";
export { extensions } from "./extensions/extensions.js";
export type { Extension, ExtensionBundle, ExtensionOptions } from "./extensions/load-extensions.js";
export {
  detectProjectFiles,
  type ImportOptions,
  importProjectFiles,
  type ProjectFile,
  type ProjectImport,
} from "./extensions/project-files.js";
export { type UntilCompleteOptions, untilComplete } from "./extensions/until-complete.js";
export {
  type ApprovalRules,
  type CallbackContext,
  PERMISSION_MODES,
  type PermissionDecision,
  type PermissionHandler,
  type PermissionMode,
  type PermissionRequest,
  type QuestionAnswer,
  type QuestionHandler,
  type Ruling,
} from "./gate/decisions.js";
export type * from "./gate/hooks.js";
export {
  evaluatePolicy,
  type PolicyAction,
  type PolicyDecision,
  type PolicyMatcher,
  type PolicyProfile,
  type PolicyRule,
} from "./gate/policy.js";
export type * from "./messages.js";
export type { CliOptions } from "./process/cli-options.js";
export type { Fallback, PassedOver, RoutingDecision, RoutingOptions } from "./routing/routing.js";
export { Redactor, type RedactorOptions, redact } from "./secrets/redact.js";
export { SENSITIVE_KEYS, type SensitiveKey } from "./secrets/sensitive-keys.js";
export type * from "./session/middleware.js";
export type * from "./session/options.js";
export type * from "./session/session.js";
export { TELEMETRY_CHANNEL, type TelemetryEvent } from "./telemetry.js";
export { type RunToolsOptions, runTools } from "./tools/run-tools.js";
export type { JsonSchema, Schema, TypedSchema } from "./tools/schema.js";
export { type Tool, type ToolContext, type ToolDefinition, tool } from "./tools/tool.js";
