import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { copilot } from "@agentyard/copilot";
import type { ConversationConfig, EngineLink } from "@agentyard/core/backend";
import { expect, onTestFinished, test } from "vitest";
import { setUpCli } from "../support/clis.js";

const TOKEN = "gho_standInToken";
const RESET = "2031-01-01T00:00:00.000Z";
const USER = {
  login: "test-user",
  copilot_plan: "individual",
  quota_reset_date: RESET.slice(0, 10),
  quota_reset_date_utc: RESET,
  quota_snapshots: {
    premium_interactions: { entitlement: 300, remaining: 75, percent_remaining: 25, unlimited: false },
  },
};
const MODEL = {
  id: "claude-sonnet-4.5",
  name: "Sonnet",
  model_picker_enabled: true,
  capabilities: {
    supports: { tool_calls: true, streaming: true },
    limits: { max_context_window_tokens: 200_000 },
  },
};

/** A stand-in for GitHub's API, which sends model calls on to the scripted model. */
async function startGitHub(modelUrl: string): Promise<string> {
  const server = createServer(async (request, response) => {
    if (request.url?.endsWith("/chat/completions")) {
      const body = Buffer.concat(await request.toArray());
      const reply = await fetch(`${modelUrl}/v1/chat/completions`, { method: "POST", body });
      response.writeHead(reply.status, { "content-type": "text/event-stream" }).end(await reply.text());
      return;
    }
    const body = { "/copilot_internal/user": USER, "/models": { data: [MODEL] } }[request.url ?? ""];
    response
      .writeHead(body ? 200 : 404, { "content-type": "application/json" })
      .end(JSON.stringify(body ?? {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

// Offline, the CLI loads no stored login, so this drives one host directly: a client would replace it after a login.
test("a token logs in to GitHub, gives models, quota and turns, and is removed by a logout", async () => {
  const { model, home, options, close } = await setUpCli("copilot");
  onTestFinished(close);
  const github = await startGitHub(model.url);
  // The CLI stays offline only with this variable, and the backend uses the login only without it.
  const cliPath = join(home.path, "offline-copilot");
  const script = `#!/bin/sh\nCOPILOT_PROVIDER_BASE_URL='${model.url}' exec '${options.cliPath}' "$@"\n`;
  writeFileSync(cliPath, script, { mode: 0o755 });
  const env = {
    ...options.env,
    COPILOT_PROVIDER_BASE_URL: undefined,
    COPILOT_DEBUG_GITHUB_API_URL: github,
    COPILOT_API_URL: github,
  };
  const config: ConversationConfig = {
    origin: { type: "new" },
    cwd: home.cwd,
    tools: [],
    mcpServers: {},
    native: {},
    env: {},
    gateReads: false,
    answersQuestions: false,
  };
  const engine = { emit() {}, native() {} } as unknown as EngineLink;
  const context = { config, signal: new AbortController().signal, maxFrameBytes: 2 ** 26 };
  const host = await copilot({ ...options, cliPath, env }).startHost(context);
  onTestFinished(() => host.close());
  const { login, account, quota, models, persistConfig } = host.services ?? {};
  const stored = () => readFileSync(join(home.path, ".copilot/config.json"), "utf8");

  await expect(host.open(config, engine)).rejects.toMatchObject({ code: "not_logged_in" });
  await expect(login?.start({ apiKey: TOKEN })).rejects.toThrow(/no keychain/);
  expect(await account?.()).toEqual({ loggedIn: false, source: "none" });

  await persistConfig?.write({ storeTokenPlaintext: true }, home.cwd);
  await login?.start({ apiKey: TOKEN });
  expect(stored()).toContain(TOKEN);
  expect(await account?.()).toEqual({
    loggedIn: true,
    source: "subscription",
    user: "test-user",
    plan: "individual",
  });
  expect(await quota?.()).toEqual([
    { name: "premium_interactions", remaining: 0.25, resetsAt: Date.parse(RESET) },
  ]);
  expect(await models?.(home.cwd)).toContainEqual(
    expect.objectContaining({ id: MODEL.id, contextWindow: 200_000 }),
  );

  const handler = await host.open(config, engine);
  const outcome = await handler.send({
    prompt: "Through GitHub.",
    attachments: [],
    emit() {},
    progress() {},
  });
  expect(outcome).toMatchObject({ status: "completed" });
  expect(model.requests.at(-1)?.lastUserText).toContain("Through GitHub.");

  await login?.logout();
  expect(stored()).not.toContain(TOKEN);
  await expect(host.open(config, engine)).rejects.toMatchObject({ code: "not_logged_in" });
});
