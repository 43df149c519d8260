import { rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";

/** Has `fill` make a file beside `path`, then puts it in place at once. Readers never see half of it. */
export async function replaceFile(path: string, fill: (temporary: string) => Promise<void>): Promise<void> {
  const temporary = join(dirname(path), `.agentyard-${crypto.randomUUID()}.tmp`);
  try {
    await fill(temporary);
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
