import {
  AgentyardError,
  type Client,
  PERMISSION_MODES,
  type PermissionMode,
  type Session,
} from "@agentyard/core";
import { suggest } from "@agentyard/core/backend";
import { loadBackends } from "../packages.js";
import { screen } from "../terminal/screen.js";
import { table } from "../terminal/text.js";

interface Chat {
  client: Client;
  session: Session;
  /** Whether checkpoints are taken. */
  files: boolean;
}

interface Entered {
  name: string;
  argument: string;
}

interface ChatCommand {
  takes?: string;
  help: string;
  /** Gives what to tell the person. */
  run(argument: string, chat: Chat): Promise<string>;
}

const COMMANDS: Record<string, ChatCommand> = {
  backend: {
    takes: "[id]",
    help: "Hand the conversation to another backend",
    async run(id, { client, session }) {
      if (!id) return `On ${session.backend}. The backends are ${client.backendIds.join(", ")}.`;
      // For its error, which tells a wrong name from a missing package.
      await loadBackends([id]);
      await session.switchBackend(id);
      return `Now on ${session.backend}.`;
    },
  },
  model: {
    takes: "[name]",
    help: "Change the model, or list the models",
    async run(name, { client, session }) {
      if (name) await session.setModel(name);
      const now = `The model is ${session.info().model ?? `${session.backend}'s default`}.`;
      if (name || client.capabilities(session.backend).models.support === "missing") return now;
      const models = await client.backend(session.backend).models(session.cwd);
      return [now, ...models.map(({ id }) => `  ${id}`)].join("\n");
    },
  },
  mode: {
    takes: "[mode]",
    help: `Change the permission mode: ${PERMISSION_MODES.join(", ")}`,
    async run(mode, { session }) {
      if (mode) await session.setPermissionMode(mode as PermissionMode);
      return `The permission mode is ${session.info().permissionMode}.`;
    },
  },
  undo: {
    takes: "[turns]",
    help: "Take back the last turn; with --checkpoints, its file changes too",
    async run(count, { session, files }) {
      if (!/^([1-9]\d*)?$/.test(count))
        throw new AgentyardError("invalid_options", "/undo takes a number of turns, as in: /undo 2");
      if (session.info().turns === 0) return "There is no turn to take back.";
      const turns = Number(count || 1);
      await session.rewind({ turns, files });
      const what = turns === 1 ? "the last turn" : `${turns} turns`;
      return `Took back ${what}. ${files ? "The files are restored." : "Files are unchanged: only --checkpoints restores them."}`;
    },
  },
  compact: {
    help: "Shorten the context",
    async run(_argument, { session }) {
      await session.compact();
      return "The context was compacted.";
    },
  },
  help: {
    help: "Show this list",
    async run() {
      const rows = Object.entries(COMMANDS).map(([name, { takes = "", help }]) => [
        `/${name} ${takes}`,
        help,
      ]);
      return table([...rows, ["/exit", "Leave"], ["//text", "Send /text to the agent"]]).trimEnd();
    },
  },
};

/** A path such as `/etc/hosts` starts a prompt, not a command. */
export function parseCommand(line: string): Entered | undefined {
  const [, name, argument = ""] = /^\/([a-z]+)(?:\s+(.*))?$/is.exec(line.trimEnd()) ?? [];
  return name === undefined ? undefined : { name: name.toLowerCase(), argument };
}

export async function runCommand({ name, argument }: Entered, chat: Chat): Promise<void> {
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) {
    const hint = suggest(name, [...Object.keys(COMMANDS), "exit"]);
    throw new AgentyardError("invalid_options", `There is no command /${name}. ${hint}`);
  }
  screen.spin("Working");
  screen.note(await command.run(argument, chat).finally(() => screen.spin(undefined)));
}
