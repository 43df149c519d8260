// Builds the packages in place. Turbo's telemetry can be turned off only by a variable or a per-user file.
import { run } from "./support/run.js";

await run("turbo run build --output-logs=errors-only", {
  env: { TURBO_TELEMETRY_DISABLED: "1", TURBO_TELEMETRY_MESSAGE_DISABLED: "1" },
  stdio: "inherit",
}).catch(() => {
  process.exitCode = 1;
});
