import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createCli, findRuntime, serverLaunch } from "../src/executable.js";
import { splitNative } from "../src/native-config.js";
import { customProvider } from "../src/provider.js";
import { denyRules, splitDenyFlags } from "../src/settings.js";

const platform = `${process.platform}-${process.arch}`;

function project(files: Record<string, string>): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "agentyard-copilot-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content, { mode: 0o755 });
  }
  return root;
}

test.each(["", "node_modules/@github/copilot-sdk/"])(
  "the app's own runtime is found under '%s'",
  (parent) => {
    const folder = `${parent}node_modules/@github/copilot-sdk-${platform}`;
    const runtime = `${folder}/prebuilds/${platform}/copilot-runtime`;
    const root = project({
      "app.js": "",
      "node_modules/@github/copilot-sdk/index.js": "",
      [`${folder}/package.json`]: "{}",
      [runtime]: "",
    });
    expect(findRuntime([join(root, "missing.js"), join(root, "app.js")])).toBe(join(root, runtime));
  },
);

test("npm's launcher is skipped, and a wrapper of the user's is not", () => {
  const binary = `node_modules/@github/copilot-${platform}/copilot`;
  const root = project({
    wrapper: "",
    "node_modules/.bin/copilot": "",
    "node_modules/@github/copilot/npm-loader.js": "",
    [`node_modules/@github/copilot-${platform}/package.json`]: '{ "exports": "./copilot" }',
    [binary]: "",
  });
  const fileFor = (path: string) => serverLaunch(createCli({ cliPath: join(root, path) })).file;
  expect(fileFor("node_modules/.bin/copilot")).toBe(join(root, binary));
  expect(fileFor("wrapper")).toBe(join(root, "wrapper"));
});

test("provider variables become a provider, and their wire model is for their own model only", () => {
  const env = {
    COPILOT_PROVIDER_BASE_URL: "http://127.0.0.1",
    COPILOT_PROVIDER_TYPE: "Azure",
    COPILOT_PROVIDER_API_KEY: "",
    COPILOT_PROVIDER_AZURE_API_VERSION: "v",
    COPILOT_PROVIDER_HEADERS: "A: 1:2\r\nB: 3\\nnonsense",
    COPILOT_PROVIDER_MODEL_ID: "base",
    COPILOT_PROVIDER_WIRE_MODEL: "tuned",
  };
  const common = {
    baseUrl: "http://127.0.0.1",
    type: "azure",
    azure: { apiVersion: "v" },
    headers: { A: "1:2", B: "3" },
  };
  expect(customProvider(env, "base")).toEqual({ ...common, modelId: "base", wireModel: "tuned" });
  expect(customProvider(env, "other")).toEqual(common);
});

test("deny rules are read from settings and from each form of the flags", () => {
  const args = [
    "--deny-tool",
    "shell(git push)",
    "write",
    "--model",
    "m",
    "--deny-tool=a(b),c",
    "--deny-url=x.test,y.test",
  ];
  expect(splitDenyFlags(args).rest).toEqual(["--model", "m"]);
  expect(
    denyRules({ deniedUrls: ["z.test"] }, args).map(({ kind, argument }) => `${kind}:${argument}`),
  ).toEqual(["url:z.test", "url:x.test", "url:y.test", "shell:git push", "write:null", "a:b", "c:null"]);
});

test("an override cannot reach the gate's options, and a wrong one is refused", () => {
  expect(splitNative({ hooks: false, "infiniteSessions.enabled": false }, ["hooks"])).toEqual({
    options: { infiniteSessions: { enabled: false } },
    settings: {},
    inert: ["hooks"],
  });
  expect(() => splitNative({ requestPermission: false }, [])).toThrow(/no setting "requestPermission"/);
  expect(() => splitNative({ excludedTools: "view" }, [])).toThrow(/must be of type array/);
});
