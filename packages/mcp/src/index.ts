export { type Bridge, type BridgeRegistration, createBridge } from "./bridge.js";
export type { ToolSource } from "./server/handle-tools.js";
