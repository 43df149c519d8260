// Node loads this file into Gemini CLI's process, ahead of the CLI. To start fast, it and its
// neighbours import only types from other packages.

import { writeSync } from "node:fs";
import { HELLO, METHODS, type PluginSetup, SETUP_VARIABLE } from "../wire.js";
import { account, forbidInteractiveLogin, logOut } from "./account.js";
import { Channel } from "./channel.js";
import { Conversations } from "./conversations.js";
import { Gate } from "./gate.js";
import { findEntry, type Gemini, importGemini, type Json, restoreOnFault } from "./gemini.js";
import { listSessions, readSession } from "./history.js";
import { sessionMethods } from "./session-methods.js";
import { overrideSettings, settingKeys, wantsSandbox, writeSettings } from "./settings.js";
import { watchTurns } from "./turns.js";

function install(gemini: Gemini, channel: Channel, setup: PluginSetup): void {
  overrideSettings(gemini, setup.settings);
  if (wantsSandbox(gemini)) {
    writeSync(
      2,
      "Gemini's sandbox cannot serve ACP. Put the whole app in a sandbox, and set GEMINI_SANDBOX=false.",
    );
    process.exit(1);
  }
  forbidInteractiveLogin(gemini);
  const conversations = new Conversations(gemini, channel);
  watchTurns(gemini, channel, conversations, new Gate(gemini, channel, conversations));
  channel.serve({
    ...sessionMethods(gemini, conversations),
    [METHODS.list]: ({ cwd }: { cwd: string }) => listSessions(gemini, cwd),
    [METHODS.read]: ({ cwd, id }: { cwd: string; id: string }) => readSession(gemini, cwd, id),
    [METHODS.account]: () => account(gemini),
    [METHODS.saveApiKey]: ({ apiKey }: { apiKey: string }) => gemini.saveApiKey(apiKey),
    [METHODS.logout]: () => logOut(gemini),
    [METHODS.settingKeys]: () => settingKeys(gemini.getSettingsSchema()),
    [METHODS.settingsPath]: () => gemini.loadSettings().user.path,
    [METHODS.writeSettings]: ({ current, values }: { current: Json; values: Json }) =>
      writeSettings(gemini, current, values),
  });
}

// A Node script that only launches Gemini is left alone, and passes the plugin on.
const entry = findEntry();
const given = process.env[SETUP_VARIABLE];
if (entry && given && process.argv.includes("--acp")) {
  const setup: PluginSetup = JSON.parse(given);
  delete process.env[SETUP_VARIABLE];
  if (setup.nodeOptions === undefined) delete process.env.NODE_OPTIONS;
  else process.env.NODE_OPTIONS = setup.nodeOptions;
  const channel = new Channel();
  try {
    const gemini = await importGemini(entry);
    restoreOnFault(gemini, () => install(gemini, channel, setup));
    const at = process.argv.indexOf("--acp") + 1;
    if (setup.fallbackArgs.every((arg, index) => process.argv[at + index] === arg)) {
      process.argv.splice(at, setup.fallbackArgs.length);
    }
    channel.notify(HELLO, { ready: true });
  } catch (error) {
    channel.notify(HELLO, { fault: error instanceof Error ? error.message : String(error) });
  }
}
