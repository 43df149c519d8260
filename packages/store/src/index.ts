export type { Artifact, ArtifactFilter, ArtifactInput, Artifacts, SourceReference } from "./artifacts.js";
export type { Page } from "./input.js";
export type { Audit, AuditFilter, AuditRecord } from "./journal/audit.js";
export type { Journal, JournalEntry, JournalFilter, JournalStreamOptions } from "./journal/journal.js";
export type * from "./memory/types.js";
export type {
  RoutineChange,
  RoutineClaim,
  RoutinePatch,
  RoutineRecord,
  RoutineRecords,
  RoutineState,
} from "./routines.js";
export type * from "./runs/types.js";
export type { Scope } from "./scope.js";
export type { Ranked } from "./search/text-index.js";
export type * from "./sessions/types.js";
export type { Config, ConfigListener } from "./settings/config.js";
export type { CredentialKey, Credentials } from "./settings/credentials.js";
export type { Keyed, Policies, RoutingState } from "./settings/keyed.js";
export type { KeyedValue, KeyFilter } from "./settings/values.js";
export { openStore, type Store, type StoreOptions } from "./store.js";
