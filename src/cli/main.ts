#!/usr/bin/env node
import { runProgram } from "./program.js";

// Exiting outright saves waiting for threads to wind down. All output has been written synchronously.
process.exit(await runProgram(process.argv.slice(2)));
