import { statSync } from "node:fs";
import { join, win32 } from "node:path";
import { AgentyardError, isInside, messageOf } from "@agentyard/core/backend";

export interface Scope {
  /** Absolute, with links resolved. */
  root: string;
  nested: boolean;
  readOnly: boolean;
}

function faultOf(id: unknown, nested: boolean): string | undefined {
  if (typeof id !== "string" || id.trim() === "") return "is empty, or not a string";
  if (id.includes("\0")) return "holds a NUL character";
  if (win32.isAbsolute(id) || /^[a-z]:/i.test(id)) return "is absolute";
  if (id.startsWith("~")) return "starts with ~";
  const parts = id.split(/[\\/]/);
  if (parts.includes("..")) return "holds ..";
  if (parts.every((part) => part === "." || part === "")) return "names the root itself";
  return !nested && parts.length > 1 ? "holds a separator, and this workspace is flat" : undefined;
}

/** The absolute path of `id`. It need not exist. */
export function resolveId({ root, nested }: Scope, id: string): string {
  const fault =
    faultOf(id, nested) ??
    (isInside(root, join(root, id), root) ? undefined : "follows a link out of the workspace");
  if (!fault) return join(root, id);
  throw new AgentyardError(
    "invalid_path",
    `The id ${JSON.stringify(id)} ${fault}. Use a relative path inside the workspace.`,
  );
}

export function assertWritable({ readOnly }: Scope): void {
  if (readOnly)
    throw new AgentyardError(
      "read_only",
      "This workspace is read-only. Create it without readOnly to change it.",
    );
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

/** For `catch`: a missing path gives `undefined`, and any other fault stays one. */
export function absent(error: unknown): undefined {
  if (codeOf(error) === "ENOENT") return undefined;
  throw error;
}

export function fileError(cause: unknown, id: string): AgentyardError {
  if (AgentyardError.is(cause)) return cause;
  return codeOf(cause) === "ENOENT"
    ? new AgentyardError("file_not_found", `${id} does not exist. List the files to see what does.`, {
        cause,
      })
    : new AgentyardError("file_error", `Cannot use ${id}: ${messageOf(cause)}`, { cause });
}
