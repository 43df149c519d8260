export type {
  ConformanceContext,
  ConformanceFixtures,
  ConformanceHarness,
  ConformanceProof,
  ConformanceTarget,
  ConformanceTurn,
  ConformanceTurnOptions,
} from "./conformance/harness.js";
export {
  type ConformanceCheck,
  type ConformanceSuite,
  conformanceSuite,
  registerConformance,
  type TestRunner,
} from "./conformance/suite.js";
export {
  type FakeBackend,
  type FakeBackendOptions,
  type FakeHost,
  fakeBackend,
} from "./fake/fake-backend.js";
export type {
  FakeError,
  FakeHistoryEntry,
  FakeReply,
  FakeResponder,
  FakeResponse,
  FakeToolCall,
  FakeToolResult,
  FakeTools,
  FakeTurn,
} from "./fake/reply.js";
export { createIsolatedHome, type IsolatedHome, type IsolatedHomeOptions } from "./home/isolated-home.js";
export type { CliName, CliTools, ScriptedTodo } from "./home/profile.js";
export type {
  ScriptedError,
  ScriptedReply,
  ScriptedResponse,
  ScriptedToolCall,
  ScriptedUsage,
} from "./model/reply.js";
export type {
  ModelApi,
  ModelRequest,
  OfferedTool,
  RecordedAttachment,
  RecordedMessage,
  RecordedToolCall,
  RecordedToolResult,
} from "./model/request.js";
export {
  type Responder,
  type ScriptedModel,
  type ScriptedModelOptions,
  startScriptedModel,
} from "./model/scripted-model.js";
