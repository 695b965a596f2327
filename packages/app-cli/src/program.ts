import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { type CommandGroup, type Lazy, UsageError } from './command.js';
import { ClosedPipe, type Io } from './io.js';
import { machineCommands } from './machine/commands.js';
import { fileCommands, programCommands } from './offline/commands.js';
import { Report } from './report.js';

/** In the order in which the help lists them. */
const COMMAND_GROUPS: readonly CommandGroup[] = [programCommands, machineCommands, fileCommands];

const EXAMPLES = `
Examples:
  burin init mill                         start a setup of your own
  burin check part.nc --setup mill.stp    find all that is wrong with a program
  burin help flatten                      more about one command

Exit codes: 0 for success, 1 for a fault in a file or on the machine, 2 for a wrong command line.`;

function createProgram(io: Io, lazy: Lazy): Command {
  const program = new Command('burin')
    .description('Checks, draws, times and runs G-code.')
    .option('--setup <file.stp>', 'the machine (default: a four-axis metric mill)')
    .option('--tooling <file.tlg>', 'its tools')
    .option('--json', 'answer in JSON: millimetres, degrees, seconds and machine coordinates')
    .version(version, '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show the help')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: (text) => io.out.write(text), writeErr: (text) => io.err.write(text) })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', EXAMPLES)
    .exitOverride();
  for (const addCommands of COMMAND_GROUPS) addCommands(program, lazy);
  return program.helpCommand('help [command]', 'show the help of a command');
}

function exitCodeFor(error: unknown, io: Io, report: Report): number {
  if (error instanceof ClosedPipe) return report.ok ? 0 : 1;
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  const isUsage = error instanceof CommanderError || error instanceof UsageError;
  if (error instanceof UsageError) io.err.write(`error: ${error.message}\n`);
  try {
    if (isUsage) report.failUsage(error.message.replace(/^error: /, ''));
    else report.fail(error);
  } catch {
    // Standard output is itself what failed.
  }
  return isUsage ? 2 : 1;
}

/** Runs the command and gives its exit code. It never throws. */
export async function main(args: readonly string[], io: Io): Promise<number> {
  const report = new Report(io, args.includes('--json'));
  let exitCode: unknown;
  const lazy: Lazy = (load) =>
    async function (this: Command): Promise<void> {
      const { run } = await load();
      exitCode = await run({ io, report, operands: this.args, options: this.optsWithGlobals() as never });
    };
  try {
    await createProgram(io, lazy).parseAsync([...args], { from: 'user' });
    return typeof exitCode === 'number' ? exitCode : Number(!report.ok);
  } catch (error) {
    return exitCodeFor(error, io, report);
  } finally {
    report.close();
  }
}
