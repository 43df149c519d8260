import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { keepAlive } from "@agentyard/core/backend";
import type { Parser } from "web-tree-sitter";

let loading: Promise<Parser> | undefined;

async function load(): Promise<Parser> {
  const { Language, Parser } = await import("web-tree-sitter");
  // The build puts the grammar beside this file. The source takes it from the development dependency.
  const shipped = fileURLToPath(new URL("./tree-sitter-bash.wasm", import.meta.url));
  const path = existsSync(shipped)
    ? shipped
    : createRequire(import.meta.url).resolve("tree-sitter-bash/tree-sitter-bash.wasm");
  await Parser.init();
  return new Parser().setLanguage(await Language.load(path));
}

export function bashParser(): Promise<Parser> {
  loading ??= keepAlive(load()).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
