#!/usr/bin/env node
// A checkout is installed before it is built, and a command can be linked only to a file that exists.
import "../dist/bin.js";
