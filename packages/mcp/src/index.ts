export { type Bridge, type BridgeRegistration, createBridge } from "./bridge.js";
export type { McpToolsOptions } from "./client/as-tools.js";
export { connectMcp, type McpCallOptions, type McpConnection } from "./client/connect.js";
export type { ConnectMcpOptions, McpRoot, SamplingHandler } from "./client/options.js";
export type { McpPrompt, McpPromptMessage, McpResource, McpServerDefinition } from "./server/definition.js";
export type { ToolSource } from "./server/handle-tools.js";
export {
  type RunningHttpServer,
  type RunningMcpServer,
  type ServeHttpOptions,
  serveHttp,
  serveStdio,
} from "./server/serve.js";
