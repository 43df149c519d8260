// For those who write a backend or another Agentyard package. Apps need only the main entry point.

export { type CapabilityClaims, type CapabilityName, unsupported } from "./capabilities.js";
export type * from "./contract/backend.js";
export type * from "./contract/handler.js";
export type * from "./contract/services.js";
export type * from "./contract/store.js";
export { AgentyardError, messageOf } from "./errors/agentyard-error.js";
export { failureOf, retryNotice } from "./errors/classify-error.js";
export { parsePolicyProfile } from "./gate/policy.js";
export type * from "./messages.js";
export { Cli, type CliSpec, type Launch } from "./process/cli.js";
export { type CliOptions, cliOptionsSchema } from "./process/cli-options.js";
export type { CliProcess } from "./process/cli-process.js";
export { findExecutable } from "./process/find-executable.js";
export { createPrivateFolder } from "./process/private-folder.js";
export { type ExitStatus, type ProcessTree, type SpawnOptions, spawnTree } from "./process/process-tree.js";
export { emitEvent, type Span, startSpan, traced } from "./telemetry.js";
export { runTool } from "./tools/run-tools.js";
export { contentLength } from "./transport/content-length.js";
export type { FrameDecoder, Framing } from "./transport/frame-buffer.js";
export { jsonLines } from "./transport/json-lines.js";
export { JsonRpcPeer, RpcError, type RpcListeners } from "./transport/json-rpc.js";
export { serverSentEvents } from "./transport/sse.js";
export {
  abortable,
  type Deferred,
  deferred,
  ignore,
  keepAlive,
  onAbort,
  settlesWithin,
  sleep,
  startTimer,
  withTimeout,
} from "./util/async.js";
export { effortBudget, effortLevel } from "./util/effort.js";
export {
  asArray,
  asNumber,
  asRecord,
  asRecords,
  asString,
  asStrings,
  defined,
  isRecord,
  mergeDeep,
  nestDotted,
  tryParseJson,
} from "./util/json.js";
export { KeyedLock } from "./util/keyed-lock.js";
export { parseOptions, suggest } from "./util/parse-options.js";
export { isInside } from "./util/paths.js";
export { replaceFile } from "./util/replace-file.js";
export { abortSignal, callback, duration } from "./util/schemas.js";
export { type DecodedText, decodeText, readJsonFile, readTextFile } from "./util/text-file.js";
export { TODO_STATUSES, todoOf } from "./util/todo.js";
export { addUsage } from "./util/usage.js";
