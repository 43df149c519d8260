// tree-sitter-bash compiles a native addon when it is installed. Shipping only its .wasm spares users that.
import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";

const { resolve } = createRequire(import.meta.url);
const shipped = (name) => new URL(`../dist/shell/${name}`, import.meta.url);

copyFileSync(resolve("tree-sitter-bash/tree-sitter-bash.wasm"), shipped("tree-sitter-bash.wasm"));
copyFileSync(resolve("tree-sitter-bash/LICENSE"), shipped("tree-sitter-bash.LICENSE"));
