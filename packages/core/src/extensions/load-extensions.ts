import { readdir, stat } from "node:fs/promises";
import { basename, dirname, extname, join, resolve } from "node:path";
import { z } from "zod";
import { AgentyardError } from "../errors/agentyard-error.js";
import { asString } from "../util/json.js";
import { markdownFilesIn, readMarkdownFile } from "./markdown-file.js";

/** A skill, an agent or a slash command. */
export interface Extension {
  name: string;
  /** For a skill or an agent: when to use it. */
  description?: string;
  /** A skill's instructions, an agent's system prompt, or a command's text with `$ARGUMENTS` or `$1` to `$9`. */
  prompt: string;
}

export interface ExtensionBundle {
  /** A string is a folder that holds a SKILL.md. */
  skills?: (string | Extension)[];
  /** A string is a Markdown file, with `name` and `description` in its front matter. */
  agents?: (string | Extension)[];
  commands?: (string | Extension)[];
}

export interface ExtensionOptions extends ExtensionBundle {
  /** A string is a folder with any of `skills/`, `agents/` and `commands/`. */
  plugins?: (string | (ExtensionBundle & { name: string }))[];
}

export interface LoadedExtension extends Extension {
  /** A skill's own folder. */
  folder?: string;
}

export type LoadedExtensions = Record<keyof ExtensionBundle, LoadedExtension[]> & { plugins: string[] };

const entry = z.union(
  [
    z.string().min(1),
    z.strictObject({
      name: z.string().regex(/^[^\s/]+$/, "use no space or slash"),
      description: z.string().optional(),
      prompt: z.string().min(1),
    }),
  ],
  { error: "expected a path, or { name, description, prompt }" },
);
const bundle = z
  .strictObject({ skills: z.array(entry), agents: z.array(entry), commands: z.array(entry) })
  .partial();

export const extensionOptionsSchema = bundle.extend({
  plugins: z.array(z.union([z.string().min(1), bundle.extend({ name: z.string().min(1) })])).optional(),
});

async function fromFile(path: string, defaultName: string): Promise<Extension> {
  const { fields, body } = await readMarkdownFile(path);
  if (body === "")
    throw new AgentyardError(
      "invalid_file",
      `${path} has no instructions. Write them below the front matter.`,
    );
  return {
    name: asString(fields.name)?.trim() || defaultName,
    description: asString(fields.description)?.trim(),
    prompt: body,
  };
}

async function load(kind: keyof ExtensionBundle, given: string | Extension): Promise<LoadedExtension> {
  if (typeof given !== "string") return given;
  if (kind !== "skills") return fromFile(resolve(given), basename(given, extname(given)));
  const folder = resolve(basename(given) === "SKILL.md" ? dirname(given) : given);
  return { ...(await fromFile(join(folder, "SKILL.md"), basename(folder))), folder };
}

async function pluginIn(path: string): Promise<ExtensionBundle & { name: string }> {
  const folder = resolve(path);
  const skills: string[] = [];
  for (const name of (await readdir(join(folder, "skills")).catch(() => [])).sort()) {
    const file = join(folder, "skills", name, "SKILL.md");
    if (await stat(file).catch(() => undefined)) skills.push(file);
  }
  const [agents, commands] = await Promise.all([
    markdownFilesIn(join(folder, "agents")),
    markdownFilesIn(join(folder, "commands")),
  ]);
  if (skills.length + agents.length + commands.length > 0)
    return { name: basename(folder), skills, agents, commands };
  throw new AgentyardError(
    "invalid_file",
    `${folder} is not a plugin: it needs skills/, agents/ or commands/ with Markdown files.`,
  );
}

export async function loadExtensions(options: ExtensionOptions): Promise<LoadedExtensions> {
  const plugins = await Promise.all(
    (options.plugins ?? []).map((plugin) => (typeof plugin === "string" ? pluginIn(plugin) : plugin)),
  );
  const all = async (kind: keyof ExtensionBundle): Promise<LoadedExtension[]> => {
    const loaded = await Promise.all(
      [options, ...plugins].flatMap((source) => source[kind] ?? []).map((given) => load(kind, given)),
    );
    const twice = loaded.find((one, index) => loaded.findIndex(({ name }) => name === one.name) !== index);
    if (twice)
      throw new AgentyardError("invalid_options", `Two ${kind} are named "${twice.name}". Rename one.`);
    return loaded;
  };
  return {
    skills: await all("skills"),
    agents: await all("agents"),
    commands: await all("commands"),
    plugins: plugins.map(({ name }) => name),
  };
}
