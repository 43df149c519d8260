import { asArray, asRecord, asString } from "@agentyard/core/backend";
import type { SandboxMode } from "./options.js";
import type { Wire } from "./wire.js";

/** One of Codex's three modes, or the name of a permission profile. */
export type Sandbox = { sandbox: string } | { permissions: string };

/** Absent when the user's own profile is to stand. Codex's default of read-only would undo every approval. */
export function sandboxFor(option: SandboxMode | undefined, user: Wire): SandboxMode | undefined {
  if (option) return option;
  if (user.default_permissions != null && user.default_permissions !== ":danger-full-access")
    return undefined;
  return user.sandbox_mode === "read-only" ? "read-only" : "workspace-write";
}

/** The session's `native` settings come first, then the backend's option, then the user's config. */
export function chooseSandbox(native: Wire, option: SandboxMode | undefined, settings: Wire): Sandbox {
  const named = asString(native.default_permissions);
  const sandbox = asString(native.sandbox_mode) ?? (named ? undefined : sandboxFor(option, settings));
  return sandbox ? { sandbox } : { permissions: String(settings.default_permissions) };
}

/** The same choice in the form that a loaded thread takes. */
export function sandboxUpdate(choice: Sandbox, settings: Wire): Wire {
  if ("permissions" in choice) return choice;
  if (choice.sandbox === "read-only") return { sandboxPolicy: { type: "readOnly" } };
  if (choice.sandbox === "danger-full-access") return { sandboxPolicy: { type: "dangerFullAccess" } };
  const workspace = asRecord(settings.sandbox_workspace_write);
  return {
    sandboxPolicy: {
      type: "workspaceWrite",
      writableRoots: asArray(workspace.writable_roots),
      networkAccess: workspace.network_access === true,
      excludeTmpdirEnvVar: workspace.exclude_tmpdir_env_var === true,
      excludeSlashTmp: workspace.exclude_slash_tmp === true,
    },
  };
}
