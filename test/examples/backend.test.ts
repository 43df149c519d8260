import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { registerConformance, startScriptedModel } from "@agentyard/testing";
import { afterAll, test } from "vitest";
import { tiny } from "../../examples/backend/tiny.js";

registerConformance(
  async () => {
    const model = await startScriptedModel();
    const cwd = realpathSync(mkdtempSync(join(tmpdir(), "tiny-")));
    const env = { OPENAI_BASE_URL: `${model.url}/v1`, OPENAI_API_KEY: "scripted" };
    return {
      backend: tiny({ env, inheritEnv: false }),
      model,
      cwd,
      otherModel: "gpt-5.5-mini",
      tools: {
        shell: (command) => ({ name: "run", input: { command } }),
        writeFile: (path, content) => ({ name: "write", input: { path, content } }),
      },
      async close() {
        await model.close();
        rmSync(cwd, { recursive: true });
      },
    };
  },
  { test, after: afterAll },
);
