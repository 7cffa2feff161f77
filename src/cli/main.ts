#!/usr/bin/env node
import { runProgram } from "./program.js";

// Exiting outright saves waiting for threads to wind down. All output has been written synchronously.
void runProgram(process.argv.slice(2)).then((code) => process.exit(code));
