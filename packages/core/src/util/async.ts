export interface Deferred<T> {
  promise: Promise<T>;
  resolve(value: T): void;
  reject(error: unknown): void;
}

export function ignore(): void {}

/** A promise settled from outside. Its rejection is never reported as unhandled. */
export function deferred<T = void>(): Deferred<T> {
  let resolve!: (value: T) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise<T>((onResolve, onReject) => {
    resolve = onResolve;
    reject = onReject;
  });
  promise.catch(ignore);
  return { promise, resolve, reject };
}

/** `setTimeout` fires at once for a longer delay. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Like `setTimeout`, but any delay is safe, `Infinity` included. */
export function startTimer(callback: () => void, delayMs: number): NodeJS.Timeout {
  return setTimeout(callback, Math.min(delayMs, MAX_DELAY_MS));
}

/** Rejects with `onTimeout()` unless `work` settles within `timeoutMs`. */
export async function withTimeout<T>(
  work: Promise<T>,
  timeoutMs: number,
  onTimeout: () => Error,
): Promise<T> {
  const expiry = deferred<never>();
  const timer = startTimer(() => expiry.reject(onTimeout()), timeoutMs);
  try {
    return await Promise.race([work, expiry.promise]);
  } finally {
    clearTimeout(timer);
  }
}

/** Whether `work` settles, either way, within `timeoutMs`. */
export function settlesWithin(work: Promise<unknown>, timeoutMs: number): Promise<boolean> {
  return withTimeout(work.catch(ignore), timeoutMs, () => new Error("late")).then(
    () => true,
    () => false,
  );
}

/** Each signal gets one listener from us, as Node warns of a leak at the eleventh. */
const waiting = new WeakMap<AbortSignal, Set<{ listener(): void }>>();

function tellWaiting({ target }: Event): void {
  for (const { listener } of waiting.get(target as AbortSignal) ?? []) listener();
  waiting.delete(target as AbortSignal);
}

/** Calls `listener` when `signal` aborts, at once if it has. Gives a function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  if (!signal || signal.aborted) return ignore;
  const entries = waiting.get(signal) ?? new Set();
  const entry = { listener };
  if (entries.size === 0) signal.addEventListener("abort", tellWaiting, { once: true });
  waiting.set(signal, entries.add(entry));
  return () => {
    if (entries.delete(entry) && entries.size === 0) signal.removeEventListener("abort", tellWaiting);
  };
}

/** Rejects with the signal's reason when it aborts. `work` itself goes on. */
export async function abortable<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  const aborted = deferred<never>();
  const stopListening = onAbort(signal, () => aborted.reject(signal?.reason));
  try {
    return await Promise.race([aborted.promise, work]);
  } finally {
    stopListening();
  }
}

/** Pipes, sockets and children never hold the event loop; only work that the app awaits does, by this. */
export async function keepAlive<T>(work: Promise<T>): Promise<T> {
  const timer = setInterval(ignore, MAX_DELAY_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
  }
}

export function sleep(delayMs: number, signal?: AbortSignal): Promise<void> {
  const done = deferred();
  const timer = startTimer(done.resolve, delayMs);
  return abortable(done.promise, signal).finally(() => clearTimeout(timer));
}

/** Calls code that is not ours: a synchronous throw becomes a rejection. */
export async function promised<T>(work: () => T | Promise<T>): Promise<T> {
  return work();
}
