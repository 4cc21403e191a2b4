#!/usr/bin/env node
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { InputError } from '../../src/input/errors';
import { SetupError } from '../jupyter/setup-error';
import { packageRoot } from '../package-root';
import { install } from './install';
import { lab } from './lab';
import { type ReportFlags, report } from './report';
import { type RunFlags, run } from './run';
import { addSolveCommand } from './solve';
import { type StudentFlags, student } from './student';

/** A failed cell is 1, from the notebook runner. */
const EXIT_CODES = { badInput: 2, setup: 3 };

function createProgram(finish: (code: number) => void): Command {
  const { version, description } = require(join(packageRoot, 'package.json')) as Record<string, string>;
  const program = new Command('tslab-optima')
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .exitOverride();
  program
    .command('lab')
    .description('open JupyterLab with the kernel ready, adding to DIR the lessons that it lacks')
    .usage('[DIR] [--no-lessons] [JupyterLab flags]')
    .argument('[args...]')
    .option('--no-lessons', 'add nothing to DIR')
    .allowUnknownOption()
    .action(async (args: string[], flags: { lessons: boolean }) => finish(await lab(args, flags)));
  program
    .command('install')
    .description('register the kernel with your own Jupyter or VS Code')
    .option('--prefix <folder>', 'register it in this Python environment, not for your user')
    .action((flags: { prefix?: string }) => finish(install(flags)));
  program
    .command('run')
    .description('execute a notebook without a browser')
    .argument('<notebook>')
    .option('--output <file>', 'save the executed notebook; this may be the same file')
    .option('--allow-errors', 'go on after a cell fails')
    .option('--check', 'name each cell whose output differs from the saved one')
    .action(async (notebook: string, flags: RunFlags) => finish(await run(notebook, flags)));
  program
    .command('report')
    .description('execute a notebook and write one HTML page that needs no network')
    .argument('<notebook>')
    .option('--output <file>', "the page; by default the notebook's name with .html")
    .option('--hide-code', 'leave the code out of the page')
    .option('--allow-errors', 'go on after a cell fails')
    .action(async (notebook: string, flags: ReportFlags) => finish(await report(notebook, flags)));
  program
    .command('student')
    .description("make a student's copy of an exercise notebook, without its solutions")
    .argument('<notebook>')
    .requiredOption('--output <file>', 'the copy, which must not exist yet')
    .option('--seed <seed>', "a number or a name, which fixes the student's own numbers")
    .action(async (notebook: string, flags: StudentFlags) => finish(await student(notebook, flags)));
  addSolveCommand(program, finish);
  return program;
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode && EXIT_CODES.badInput;
  const isSystemError = error instanceof Error && 'syscall' in error;
  if (!(error instanceof InputError || error instanceof SetupError || isSystemError)) throw error;
  console.error(`tslab-optima: ${error.message}`);
  return error instanceof InputError ? EXIT_CODES.badInput : EXIT_CODES.setup;
}

void createProgram((code) => (process.exitCode = code))
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitCodeFor(error)));
