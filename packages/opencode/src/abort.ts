import { ignore, settlesWithin } from "@agentyard/core/backend";
import type { Api } from "./api.js";
import { sessionPath } from "./wire.js";

const FIRST_WAIT_MS = 50;
const ATTEMPTS = 12;

/** Aborts until `work` settles. OpenCode 1.19 ignores an abort that comes before the work has begun. */
export async function abortUntil(
  api: Api,
  id: string,
  directory: string,
  work: Promise<unknown>,
): Promise<void> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    await api.post(sessionPath(id, "/abort"), directory).catch(ignore);
    if (await settlesWithin(work, FIRST_WAIT_MS * attempt)) return;
  }
}
