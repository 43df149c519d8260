import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";
import { AgentyardError, parseOptions } from "@agentyard/core/backend";
import { z } from "zod";
import type { Database } from "../database/database.js";
import { encode, name } from "../input.js";
import { type KeyedValue, type KeyFilter, keyFilterSchema, Values } from "./values.js";

/** 32 random bytes: as they are, in hex or in base64. */
export type CredentialKey = Uint8Array | string;

/** Secrets under AES-256-GCM. Only `list` and `delete` work without a key. */
export interface Credentials {
  get(name: string): Promise<string | undefined>;
  set(name: string, value: string): Promise<void>;
  delete(name: string): Promise<boolean>;
  /** Names, never values. */
  list(filter?: KeyFilter): Promise<Omit<KeyedValue, "value">[]>;
  /** Encrypts all anew under `key`, in one transaction, and uses it from then on. Gives how many. */
  rotate(key: CredentialKey): Promise<number>;
}

interface Sealed {
  keyId: string;
  iv: string;
  tag: string;
  ciphertext: string;
}

const CIPHER = "aes-256-gcm";
const values = new Values<Sealed>("credential");

function keyBytes(key: unknown): Buffer | undefined {
  if (key instanceof Uint8Array) return Buffer.from(key);
  if (typeof key !== "string") return undefined;
  if (/^[0-9a-f]{64}$/i.test(key.trim())) return Buffer.from(key.trim(), "hex");
  return /^[\w+/-]{43}=?$/.test(key.trim()) ? Buffer.from(key.trim(), "base64") : undefined;
}

export const credentialKeySchema = z
  .unknown()
  .transform(keyBytes)
  .refine((key): key is Buffer => key?.length === 32, "expected 32 bytes, as from `openssl rand -hex 32`");

function idOf(key: Buffer): string {
  return createHmac("sha256", key).update("agentyard key id").digest("hex").slice(0, 16);
}

/** The name is authenticated too, so a value copied to another row does not open. */
function seal(key: Buffer, label: string, value: string): Sealed {
  const iv = randomBytes(12);
  const cipher = createCipheriv(CIPHER, key, iv).setAAD(Buffer.from(encode(label)));
  const ciphertext = Buffer.concat([cipher.update(encode(value)), cipher.final()]).toString("base64");
  return {
    keyId: idOf(key),
    iv: iv.toString("base64"),
    tag: cipher.getAuthTag().toString("base64"),
    ciphertext,
  };
}

function unseal(key: Buffer, label: string, sealed: Sealed): string {
  try {
    const decipher = createDecipheriv(CIPHER, key, Buffer.from(sealed.iv, "base64"), { authTagLength: 16 });
    decipher.setAAD(Buffer.from(encode(label))).setAuthTag(Buffer.from(sealed.tag, "base64"));
    const bytes = Buffer.concat([decipher.update(sealed.ciphertext, "base64"), decipher.final()]);
    return JSON.parse(bytes.toString()) as string;
  } catch {
    throw new AgentyardError("store_corrupt", `The credential "${label}" has been altered. Set it again.`);
  }
}

export function createCredentials(
  database: Database,
  key: Buffer | undefined,
  previous: Buffer[],
): Credentials {
  let current = key;
  const known = new Map([...previous, ...(key ? [key] : [])].map((one) => [idOf(one), one]));
  const requireKey = (): Buffer => {
    if (current) return current;
    throw new AgentyardError(
      "credential_key_missing",
      "Credentials need a key. Pass credentialKey to openStore().",
    );
  };
  const keyFor = (label: string, sealed: Sealed): Buffer => {
    const found = known.get(sealed.keyId);
    if (found) return found;
    throw new AgentyardError(
      "credential_key_wrong",
      `The credential "${label}" is under another key. Pass that one as credentialKey or in previousCredentialKeys, or delete the credential.`,
    );
  };
  return {
    async get(label) {
      requireKey();
      const sealed = await database.read((db) => values.get(db, label));
      return sealed && unseal(keyFor(label, sealed), label, sealed);
    },
    async set(label, value) {
      requireKey();
      parseOptions(z.object({ name, value: z.string() }), { name: label, value }, "credentials.set()");
      await database.write(
        "credentials.set",
        { name: label },
        async (tx) => {
          // A process that missed a rotation must not write under the retired key.
          const [other] = await values.list(tx.db, { limit: 1 });
          if (other) keyFor(other.key, other.value);
          await values.set(tx, label, seal(requireKey(), label, value));
        },
        "first",
      );
    },
    delete: (label) =>
      database.write("credentials.delete", { name: label }, (tx) => values.delete(tx, label)),
    async list(filter = {}) {
      const parsed = parseOptions(keyFilterSchema, filter, "credentials.list()");
      return (await database.read((db) => values.list(db, parsed))).map(
        ({ value: _sealed, ...rest }) => rest,
      );
    },
    async rotate(nextKey) {
      requireKey();
      const next = parseOptions(credentialKeySchema, nextKey, "credentials.rotate()");
      known.set(idOf(next), next);
      const count = await database.write("credentials.rotate", {}, async (tx) => {
        const rows = await values.all(tx.db);
        for (const { key: label, value, cursor } of rows) {
          await values.put(tx, label, seal(next, label, unseal(keyFor(label, value), label, value)), cursor);
        }
        tx.record("credential.rotated", {}, { count: rows.length });
        return rows.length;
      });
      current = next;
      return count;
    },
  };
}
