const AT_ONCE = 16;

/** Works through `items` a few at a time. After a failure it starts no more, and waits for those under way. */
export async function each<T>(items: readonly T[], work: (item: T) => Promise<void>): Promise<void> {
  const faults: unknown[] = [];
  let next = 0;
  async function worker(): Promise<void> {
    while (faults.length === 0 && next < items.length) {
      await work(items[next++] as T).catch((error: unknown) => faults.push(error));
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  if (faults.length > 0) throw faults[0];
}
