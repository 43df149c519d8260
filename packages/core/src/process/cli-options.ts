import { z } from "zod";

/** The options that every CLI backend takes. */
export interface CliOptions {
  /** Default: the factory's name. Two ids are two accounts. */
  id?: string;
  /** The CLI's executable, when it is not on the PATH. */
  cliPath?: string;
  /** More arguments for the CLI. */
  args?: string[];
  /** Merged over the process's environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  /** Default true. With false, the CLI gets only `env`, and the PATH if `env` has none. */
  inheritEnv?: boolean;
  /** Spare hosts to keep ready. Default 0. */
  warm?: number;
}

/** Node would refuse it later, in an error that quotes the value. */
const passable = z
  .string()
  .refine((text) => !text.includes("\0"), "A NUL character cannot be passed. Remove it.");

export const envSchema = z.record(passable, passable.optional());

/** Extend it with a backend's own options. */
export const cliOptionsSchema = z.strictObject({
  id: z.string().min(1).optional(),
  cliPath: z.string().min(1).optional(),
  args: z.array(passable).optional(),
  env: envSchema.optional(),
  inheritEnv: z.boolean().optional(),
  warm: z.int().min(0).max(64).optional(),
});
