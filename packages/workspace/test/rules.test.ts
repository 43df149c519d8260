// Every command here goes to `check` alone, which runs nothing.
import { tmpdir } from "node:os";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createWorkspace } from "../src/index.js";
import { parseCommand } from "../src/shell/parse.js";
import { quoteCommand } from "../src/shell/words.js";

const workspace = createWorkspace({ root: tmpdir() });
/** One command a line; `⏎` is a newline within one. */
const lines = ({ raw }) =>
  raw[0]
    .trim()
    .split("\n")
    .map((line) => line.replaceAll("⏎", "\n").replaceAll("´", "`").replaceAll("§", "$"));

test.each(lines`
rm -rf x
rm -fr x
rm -Rf x
rm -r -f x
rm x -rvf
rm --recursive --force x
rm --rec --fo x
/bin/rm -rf x
RM -rf x
\rm -rf x
r\m -rf x
'r'"m" -r"f" x
$'\x72m' -rf x
$"rm" -rf x
r\⏎m -rf x
rm \⏎ -rf x
rm -{r,f} x
rm >log -rf x
a | rm 2>/dev/null -rf x
rm <<E -rf x⏎E
rm -rf "$DIR"
rm x -r -f>log
[ a ]#;rm -rf x
export A⏎\rm -rf x
{ a; } >f⏎\rm -rf x
echo a⏎\⏎rm -rf x
A=1 rm -rf x
ls; rm -rf x
ls && rm -rf x
ls || rm -rf x
ls & rm -rf x
ls⏎rm -rf x
echo a⏎\rm -rf x
echo \ #a; rm -rf x
(rm -rf x)
{ rm -rf x; }
! rm -rf x
if a; then rm -rf x; fi
for d in a b; do rm -rf $d; done
case a in a) rm -rf x;; esac
f() { rm -rf x; }
echo $(rm -rf x)
echo "$(rm -rf x)"
echo ´rm -rf x´
echo "a ´rm -rf x´"
echo ´a´ ´rm -rf x´
echo ´echo \´rm -rf x\´´
echo §{a:-´rm -rf x´}
echo "§{a#$(rm -rf x)}"
export A=$(rm -rf x)
cat <(rm -rf x)
cat <<E⏎´rm -rf x´⏎E
cat <<-E⏎	$(rm -rf x)⏎	E
sh -c 'rm -rf x'
bash -lc "cd a && rm -rf x"
bash -o pipefail -ec 'rm -rf x'
sh -c "sh -c 'rm -rf x'"
sh -c "rm -rf $1"
bash <<'E'⏎rm -rf x⏎E
bash <<< 'rm -rf x'
eval rm -rf x
trap 'rm -rf x' EXIT
env -i A=1 rm -rf x
env -S 'rm -rf x'
sudo -u root -- rm -rf x
sudo -Eu root env nice -n 5 timeout -s KILL 3 rm -rf x
su root -c 'rm -rf x'
command rm -rf x
exec rm -rf x
time rm -rf x
time { rm -rf x; }
nohup busybox rm -rf x
ls | xargs rm -rf
xargs -0 -n1 -I{} rm -rf {}
find . -name a -exec rm -rf {} +
find . -exec sh -c 'rm -rf "$1"' _ {} \;
npx rimraf x
pwsh -Command 'Remove-Item -Recurse -Force x'
mkfs.ext4 /dev/example
mkfs -t ext4 image
dd if=image of=/dev/example
dd of=//dev/./example
cat image > /dev/example
shutdown -h now
sudo reboot
systemctl poweroff
init 0
chmod 777 x
chmod -R 0777 x
chmod a+rwx x
chmod u=rwx,go=rwx x
:(){ :|:& };:
bomb() { bomb & bomb; }; bomb
`)("denies %j", async (command) => {
  expect(await workspace.check(command)).toEqual({ decision: "deny", reason: expect.any(String) });
});

test.each(lines`
echo "open
if true; then
$PROGRAM x
rm x -rf<<E⏎⏎E
A=\  rm -rf x
$(which rm) -rf x
/bin/r? -rf x
{rm,-rf,x}
rm $FLAGS x
rm -r x
ls | xargs rm
ls | xargs env
xargs -I% sh -c %
find . -delete
git -C a clean -fdx
eval "$X"
sh -c "$X"
cat script | sh
cat script | sudo bash -s
source <(cat script)
sudo --unheard-of a b
chmod $MODE x
dd of=$TARGET
`)("asks about %j", async (command) => {
  expect(await workspace.check(command)).toEqual({ decision: "ask", reason: expect.any(String) });
});

test.each(lines`
ls -la | grep x && echo done > out.txt 2>&1
echo "rm -rf x"
echo rm -rf x
echo 'a $(rm -rf x) ´reboot´'
echo "\$(rm -rf x)"
echo hi # rm -rf x
git commit -m "never rm -rf, reboot or chmod 777"
git commit -m "$(cat <<'E'⏎It's no ´rm -rf x´ )⏎E⏎)"
cat <<E > notes⏎rm -rf $HOME $(date) $((1 + 2))⏎E
grep -rf patterns shutdown.log
rm x
rm -f *.o
rm -- -rf
rm -f -- "$file"
command -v reboot
man mkfs
bash build.sh
bash --version
bash -lc 'echo ok'
env
env A=1 node app.js
dd if=/dev/zero of=image count=1
dd if=image of=/dev/null
echo a > /dev/stderr
chmod 755 x
chmod +x "$file"
find . -name '*.ts' -exec grep -l a {} +
for f in *.ts; do echo "§{f%.ts}"; done
[ -f a ] && [[ $a == b* ]]
walk() { walk "$1"; }
constructor --toString
`)("allows %j", async (command) => {
  expect(await workspace.check(command)).toEqual({ decision: "allow" });
});

test("an array is judged as its words", async () => {
  expect((await workspace.check(["rm", "-rf", "x"])).decision).toBe("deny");
  expect((await workspace.check(["sh", "-c", "rm -rf x"])).decision).toBe("deny");
  expect((await workspace.check(["echo", "; rm -rf x", "$(reboot)"])).decision).toBe("allow");
  const words = fc.array(fc.string({ unit: fc.constantFrom(..."a-' \"\\$`{},;#\n*é😀") }), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(words, async (args) => {
      const { commands, unclear } = await parseCommand(quoteCommand(["echo", ...args]));
      expect({ unclear, args: commands.map((command) => command.args) }).toEqual({ args: [args] });
    }),
    { numRuns: 500, seed: 1 },
  );
});

test("a carriage return does not pass for a space", async () => {
  expect((await workspace.check("<<<a\recho rm -rf x")).decision).toBe("ask");
});

test("a prefix and a foreign shell are judged too", async () => {
  expect((await workspace.check("ls", { prefix: "rm -rf x" })).decision).toBe("deny");
  expect((await workspace.check("ls", { shell: "fish" })).decision).toBe("ask");
});

test.each([
  `${"$(".repeat(3000)}a${")".repeat(3000)}`,
  `${"env ".repeat(1000)}a`,
  `echo ${"a".repeat(2 ** 20)}`,
])("what is too deep or too long is not allowed %#", async (command) => {
  expect((await workspace.check(command)).decision).toBe("ask");
});

test("own rules add to the built-in ones, and the strictest wins", async () => {
  const rules = [
    { program: "git", decision: "allow" },
    { program: "rm", decision: "allow" },
    { program: "git", args: ["push"], decision: "ask", reason: "It publishes." },
  ];
  const { check } = createWorkspace({ root: tmpdir(), guard: { rules, default: "deny" } });
  expect(await check("bash -lc 'git status'")).toEqual({ decision: "allow" });
  expect(await check("git push origin")).toEqual({ decision: "ask", reason: "It publishes." });
  for (const command of ["git push; ls", "rm -rf x", "bash script.sh", "git '"]) {
    expect((await check(command)).decision).toBe("deny");
  }
});

test("a read-only workspace allows only what is known to read", async () => {
  const { check } = createWorkspace({ root: tmpdir(), readOnly: true, guard: false });
  for (const command of ["ls | wc -l 2>&1", "sh -c 'git log' 2>/dev/null", "find . -name a"]) {
    expect((await check(command)).decision).toBe("allow");
  }
  for (const command of [
    "echo a > f",
    "touch f",
    "git commit",
    "git diff --output=f",
    "find . -exec touch {} +",
    "sh s",
  ]) {
    expect((await check(command)).decision).toBe("deny");
  }
});
