import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { codex } from "@agentyard/codex";
import { createClient } from "@agentyard/core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type CliSetup, setUpCli } from "../support/clis.js";

const resetsAt = Math.floor(Date.now() / 1000) + 7200;
const window = (used_percent, seconds) => ({
  used_percent,
  limit_window_seconds: seconds,
  reset_after_seconds: 7200,
  reset_at: resetsAt,
});
const usage = {
  plan_type: "plus",
  rate_limit: {
    allowed: true,
    limit_reached: false,
    primary_window: window(25, 18_000),
    secondary_window: window(60, 604_800),
  },
};
const accounts = {
  accounts: [
    {
      id: "account",
      workspace_backend_origin: "https://127.0.0.1",
      account_routing_override: "NO_CONSTRAINT",
    },
  ],
};
const service = createServer((request, response) => {
  const body = request.url.endsWith("/usage")
    ? usage
    : request.url.includes("/accounts/check")
      ? accounts
      : undefined;
  response
    .writeHead(body ? 200 : 404, { "content-type": "application/json" })
    .end(JSON.stringify(body ?? {}));
});
let setup: CliSetup;
const inHome = (name) => join(setup.home.path, ".codex", name);

beforeAll(async () => {
  setup = await setUpCli("codex");
  await once(service.listen(0, "127.0.0.1"), "listening");
  // OpenAI's own provider, which needs a login, with both of its addresses on loopback.
  writeFileSync(
    inHome("config.toml"),
    `openai_base_url = "${setup.model.url}/v1"
chatgpt_base_url = "http://127.0.0.1:${service.address().port}/backend-api/"
check_for_update_on_startup = false
analytics.enabled = false
features.plugins = false
features.apps = false
`,
  );
});
afterAll(async () => {
  service.close();
  await setup?.close();
});

test("a logged-out Codex is reported with the fix, and can be logged in", async () => {
  await using client = createClient({ backends: [codex(setup.options)] });
  const { account } = client.backend("codex");
  await expect(client.startSession({ backend: "codex", cwd: setup.home.cwd })).rejects.toMatchObject({
    code: "not_logged_in",
    message: expect.stringContaining("codex login"),
  });
  expect((await client.probe()).codex).toMatchObject({
    installed: true,
    loggedIn: false,
    fix: "codex login",
  });
  expect(await account.status()).toEqual({ loggedIn: false, source: "none" });
  await expect(account.login({ method: "apikey" })).rejects.toThrow(/Did you mean "apiKey"/);

  const browser = await account.login();
  expect(new URL(browser.url).searchParams.get("response_type")).toBe("code");
  await browser.cancel();
  await expect(browser.done).rejects.toMatchObject({ code: "aborted" });

  await (await account.login({ apiKey: "sk-scripted-login" })).done;
  expect(await account.status()).toEqual({ loggedIn: true, source: "api_key" });
  expect(await account.quota()).toEqual([]);
  expect((await client.startSession({ backend: "codex", cwd: setup.home.cwd })).state).toBe("ready");
});

test("a subscription's plan and quota are read", async () => {
  const claims = {
    email: "user@example.com",
    exp: resetsAt + 864_000,
    "https://api.openai.com/auth": { chatgpt_plan_type: "plus", chatgpt_account_id: "account" },
  };
  const token = [{ alg: "none" }, claims, "unsigned"]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  const tokens = { id_token: token, access_token: token, refresh_token: "unused", account_id: "account" };
  writeFileSync(
    inHome("auth.json"),
    JSON.stringify({ auth_mode: "chatgpt", tokens, last_refresh: new Date() }),
  );
  await using client = createClient({ backends: [codex(setup.options)] });
  const { account } = client.backend("codex");
  expect(await account.status()).toEqual({
    loggedIn: true,
    source: "subscription",
    user: claims.email,
    plan: "plus",
  });
  expect(await account.quota()).toEqual([
    { name: "codex:primary", remaining: 0.75, resetsAt: resetsAt * 1000 },
    { name: "codex:secondary", remaining: 0.4, resetsAt: resetsAt * 1000 },
  ]);
});
