#!/usr/bin/env node
import { CommanderError } from "commander";
import { EXIT, exitCodeOfError } from "./exit-codes.js";
import { createProgram } from "./program.js";
import { screen } from "./terminal/screen.js";

screen.watchPipes();
try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  else {
    screen.error(error);
    process.exitCode = exitCodeOfError(error);
  }
}
if (screen.closed.aborted) process.exitCode = EXIT.closedPipe;
