export interface SensitiveKey {
  /** In snake case. It matches in any letter case, with any separator, and after any prefix. */
  name: string;
  category: "credential" | "auth" | "session" | "oauth";
  /** `encrypt`: a store may keep it, encrypted, and it is redacted too. `redact`: never kept. */
  handling: "encrypt" | "redact";
}

function keys(
  category: SensitiveKey["category"],
  handling: SensitiveKey["handling"],
  names: string[],
): SensitiveKey[] {
  return names.map((name) => ({ name, category, handling }));
}

export const SENSITIVE_KEYS: readonly SensitiveKey[] = [
  ...keys("credential", "encrypt", ["api_key", "secret", "password", "private_key", "github_token"]),
  ...keys("auth", "encrypt", ["token"]),
  ...keys("oauth", "encrypt", ["access_token", "refresh_token", "client_secret"]),
  ...keys("auth", "redact", ["authorization", "bearer_token"]),
  ...keys("oauth", "redact", ["authorization_code", "code_verifier", "id_token", "oauth_token"]),
  ...keys("credential", "redact", ["credential_key", "personal_token", "secret_key", "access_key"]),
  ...keys("session", "redact", ["session_token"]),
];

function words(key: string): string[] {
  return key
    .replace(/([a-z0-9])([A-Z])/g, "$1 $2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z0-9]+/);
}

const squash = (key: string): string => key.toLowerCase().replace(/[^a-z0-9]/g, "");

/** A long text has a label every few characters, and each is held against every entry. */
const squashedNames = new WeakMap<SensitiveKey, string>();

function squashedName(entry: SensitiveKey): string {
  const name = squashedNames.get(entry);
  return name ?? squashedNames.set(entry, squash(entry.name)).get(entry) ?? "";
}

/** Finds the entry that `key` ends with; the longest wins, so `id_token` is not taken for `token`. */
export function findSensitiveKey(
  key: string,
  registry: readonly SensitiveKey[] = SENSITIVE_KEYS,
): SensitiveKey | undefined {
  const squashed = squash(key);
  const matches = registry.filter((entry) => squashed.endsWith(squashedName(entry)));
  if (matches.length < 2) return matches[0];
  // `valid_token` ends with the letters of `id_token`, so whole words count first.
  const parts = words(key);
  const tails = new Set([squashed, ...parts.map((_, index) => parts.slice(index).join(""))]);
  const rank = (entry: SensitiveKey): number =>
    (tails.has(squash(entry.name)) ? 1000 : 0) + entry.name.length;
  return matches.sort((a, b) => rank(b) - rank(a))[0];
}
