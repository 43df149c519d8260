export const COMMAND_CATEGORIES = [
  "list",
  "read",
  "write",
  "delete",
  "network",
  "package",
  "vcs",
  "process",
  "system",
  "other",
] as const;
export type CommandCategory = (typeof COMMAND_CATEGORIES)[number];

const PROGRAMS: Record<Exclude<CommandCategory, "other">, string> = {
  list: "ls dir tree find fd du locate",
  read: "cat head tail less more grep rg wc stat file diff cmp",
  write: "cp mv ln mkdir touch tee install chmod chown patch dd",
  delete: "rm rmdir unlink shred truncate rimraf remove-item del rd",
  network: "curl wget ssh scp sftp rsync nc ping",
  package: "npm npx pnpm yarn bun pip pip3 uv cargo gem apt apt-get dnf brew",
  vcs: "git gh hg svn",
  process: "kill pkill killall ps",
  system: "sudo su doas systemctl service mount umount shutdown reboot",
};

const CATEGORY_OF = new Map(
  Object.entries(PROGRAMS).flatMap(([category, names]) =>
    names.split(" ").map((name) => [name, category as CommandCategory]),
  ),
);

/** The arguments of `git` from its subcommand on. */
export function gitArguments(args: readonly string[]): readonly string[] {
  const valued = /^(-[Cc]|--git-dir|--work-tree)$/;
  const start = args.findIndex((arg, index) => !arg.startsWith("-") && !valued.test(args[index - 1] ?? ""));
  return start < 0 ? [] : args.slice(start);
}

export function categoryOf(program: string, args: readonly string[]): CommandCategory {
  if (program === "find" && args.includes("-delete")) return "delete";
  if (program === "git" && ["rm", "clean"].includes(gitArguments(args)[0] ?? "")) return "delete";
  return CATEGORY_OF.get(program) ?? "other";
}
