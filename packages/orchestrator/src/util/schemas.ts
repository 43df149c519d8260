import type { Client } from "@agentyard/core";
import { asRecord, TODO_STATUSES } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import { z } from "zod";

const MAX_PROMPT_CHARACTERS = 16 * 2 ** 20;
const HOUR_MS = 3_600_000;

export const name = z.string().min(1).max(200);
export const count = z.int().min(1);
export const jsonObject = z.record(z.string(), z.json());
export const delay = z.number().min(0).max(1e13);
export const time = z.number({ error: "expected epoch milliseconds" }).min(0).max(8e15).transform(Math.round);
export const prompt = z.string().max(MAX_PROMPT_CHARACTERS).regex(/\S/, "expected the text to send");
export const leaseMs = z.int().min(100).max(HOUR_MS).default(30_000);
export const waitMs = z.union([delay, z.literal(Infinity)]);

export const todos = z.array(z.object({ content: z.string(), status: z.enum(TODO_STATUSES) }));

export const clientAndStore = {
  client: z.custom<Client>((value) => "startSession" in asRecord(value), "expected one from createClient()"),
  store: z.custom<Store>(
    (value) => "routines" in asRecord(value),
    'expected one from await openStore(); { url: ":memory:" } will do',
  ),
};
