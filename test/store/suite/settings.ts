import { randomBytes } from "node:crypto";
import { inspect } from "node:util";
import { expect, test, vi } from "vitest";
import { AWKWARD, type Context, coded, PATIENT, range } from "./context.js";

export function settingsSuite(context: Context) {
  test("settings have defaults, pages and a change event", async () => {
    const { config } = context.store;
    const heard = [];
    config.onChange(() => Promise.reject(new Error("ignored")));
    const stop = config.onChange((key, value) => heard.push([key, value]));
    await config.set("ui.theme", null);
    expect(heard).toEqual([["ui.theme", null]]);
    expect(await config.get("ui.theme", "dark")).toBeNull();
    expect(await config.get("missing", "dark")).toBe("dark");

    await (await context.open()).config.set("model", "large");
    await vi.waitFor(() => expect(heard.at(-1)).toEqual(["model", "large"]), PATIENT);
    const [theme] = await config.list({ prefix: "ui." });
    expect(await config.list({ cursor: theme.cursor })).toMatchObject([{ key: "model", value: "large" }]);
    expect(await config.delete("model")).toBe(true);
    expect(heard.at(-1)).toEqual(["model", undefined]);
    stop();
    expect(await config.clear()).toBe(1);
    expect(heard).toHaveLength(3);
    await expect(config.set("provider", { apiKey: "abc" })).rejects.toThrow(/store.credentials/);
  });

  test("policies are checked, and routing state is shared", async () => {
    const { policies, port } = context.store;
    await policies.set("strict", { default: "deny" });
    await expect(policies.set("typo", { default: "maybe" })).rejects.toMatchObject(coded("invalid_options"));
    const other = await context.open();
    expect(await other.port.policy("strict")).toEqual({ default: "deny" });
    const counts = await Promise.all(
      range(10).map((n) => (n % 2 ? other.port : port).routing.increment("turn")),
    );
    expect(counts.sort((a, b) => a - b)).toEqual(range(10).map((n) => n + 1));
    await port.routing.set("turn", undefined);
    expect(await other.routing.list()).toEqual([]);
  });

  test("credentials need the right key, and rotate", async () => {
    await expect(context.store.credentials.set("a", "b")).rejects.toMatchObject(
      coded("credential_key_missing"),
    );
    await expect(context.open({ credentialKey: "short" })).rejects.toThrow(/32 bytes/);
    const [old, next] = [randomBytes(32), randomBytes(32)];
    const { credentials } = await context.open({ credentialKey: old.toString("hex") });
    const stale = (await context.open({ credentialKey: old })).credentials;
    await credentials.set("github", AWKWARD);
    expect(await stale.get("github")).toBe(AWKWARD);
    expect(await credentials.rotate(next)).toBe(1);
    expect(await credentials.get("github")).toBe(AWKWARD);
    await expect(stale.get("github")).rejects.toMatchObject(coded("credential_key_wrong"));
    await expect(stale.set("new", "value")).rejects.toMatchObject(coded("credential_key_wrong"));
    const both = await context.open({
      credentialKey: old,
      previousCredentialKeys: [next.toString("base64")],
    });
    expect(await both.credentials.get("github")).toBe(AWKWARD);
    expect(await credentials.list()).toEqual([{ key: "github", cursor: 1, updatedAt: expect.any(Number) }]);
  });

  test("the url can be read but is never printed", () => {
    const { store, url } = context;
    expect(store.url).toBe(url);
    expect(inspect(store, { depth: 9, showHidden: true }) + JSON.stringify(store)).not.toContain(url);
  });
}
