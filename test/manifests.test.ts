import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filesUnder } from "../scripts/support/clean-build.js";
import { entryPoints, ROOT, readJson, readPackages, SCOPE } from "../scripts/support/packages.js";

// An install from git gives the root package, which stands in for all the others.
const root = readJson(join(ROOT, "package.json"));
const packages = readPackages();
const outside = (needs = {}) => Object.entries(needs).filter(([name]) => !name.startsWith(SCOPE));
const lines = (entries) => [...new Set(entries.map((entry) => entry.join(" ")))].sort();

test.each(["dependencies", "optionalDependencies", "peerDependencies"])(
  "the root has the packages' %s",
  (field) => {
    const needed = packages.flatMap(({ manifest }) => outside(manifest[field]));
    expect(lines(Object.entries(root[field]))).toEqual(lines(needed));
  },
);

test("the root has every tool that a package's build names", () => {
  const needed = packages.flatMap(({ path, manifest }) => {
    const scripts = existsSync(join(path, "scripts")) ? filesUnder(join(path, "scripts")) : [];
    const build = [manifest.scripts.build, ...scripts.map((file) => readFileSync(file, "utf8"))].join("\n");
    return outside(manifest.devDependencies).filter(([name]) => build.includes(name));
  });
  expect(root.devDependencies).toMatchObject(Object.fromEntries(needed));
});

test("the root exports every module", () => {
  const modules = packages.flatMap((each) =>
    entryPoints(each).map(({ name, code, types }) => [
      `./${name}`,
      { types: `./lib/${each.folder}${types.slice(1)}`, default: `./lib/${each.folder}${code.slice(1)}` },
    ]),
  );
  expect(root.exports).toEqual({ ...Object.fromEntries(modules), "./package.json": "./package.json" });
});

test("npm can read the root, and turbo runs only through the script that stops its telemetry", () => {
  expect(JSON.stringify(root)).not.toMatch(/"(workspace|catalog):/);
  expect(Object.values(root.scripts).filter((script) => script.includes("turbo"))).toEqual([]);
});

test.each(packages)("$folder has the root's version, and takes its siblings as peers", ({ manifest }) => {
  expect(manifest.version).toBe(root.version);
  expect(Object.keys(manifest.dependencies ?? {}).filter((name) => name.startsWith(SCOPE))).toEqual([]);
  // Turbo orders builds by dependencies and devDependencies only.
  const siblings = Object.keys(manifest.peerDependencies ?? {}).filter((name) => name.startsWith(SCOPE));
  expect(Object.keys(manifest.devDependencies ?? {})).toEqual(expect.arrayContaining(siblings));
});
