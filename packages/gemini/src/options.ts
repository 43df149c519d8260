import type { CliOptions } from "@agentyard/core/backend";

export { cliOptionsSchema as geminiOptionsSchema } from "@agentyard/core/backend";

export type GeminiOptions = CliOptions;
