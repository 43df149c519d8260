import { constants } from "node:os";
import { screen } from "./terminal/screen.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Stop {
  /** Aborts on a signal, or when stdout closes. */
  readonly signal: AbortSignal;
  /** The shell's code for the signal that came. */
  readonly exitCode: number | undefined;
}

/**
 * The first signal asks for an orderly end. The second exits at once, and core's watchdog ends the CLIs.
 * `takeCtrlC` may give true to keep a Ctrl-C for itself.
 */
export function listenForStop(takeCtrlC?: () => boolean): Stop {
  const controller = new AbortController();
  const stop = { signal: controller.signal, exitCode: undefined as number | undefined };
  for (const name of SIGNALS) {
    process.on(name, () => {
      if (name === "SIGINT" && takeCtrlC?.()) return;
      const again = stop.exitCode !== undefined;
      stop.exitCode = 128 + constants.signals[name];
      if (again) {
        screen.spin(undefined);
        process.exit(stop.exitCode);
      }
      controller.abort();
    });
  }
  screen.closed.addEventListener("abort", () => controller.abort());
  return stop;
}
