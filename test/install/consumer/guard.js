import { AgentyardError } from "@agentyard/core";
import { createWorkspace } from "@agentyard/workspace";

const workspace = createWorkspace({ root: "." });
const verdicts = await Promise.all(["ls | wc -l", "ls && $PROGRAM"].map((line) => workspace.check(line)));
let sharesCore = false;
try {
  createWorkspace({ root: 1 });
} catch (error) {
  // Not instanceof, which may also accept the class of another copy.
  sharesCore = Object.prototype.isPrototypeOf.call(AgentyardError.prototype, error);
}
console.log(JSON.stringify({ decisions: verdicts.map(({ decision }) => decision), sharesCore }));
