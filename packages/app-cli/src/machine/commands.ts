import { type Command, InvalidArgumentError, Option } from 'commander';
import { type CommandGroup, numberOption } from '../command.js';

function address(text: string): { host: string; port: number } {
  const [, bracketed, plain, port] = /^(?:(?:\[(.+)\]|([^:]+)):)?(\d{1,5})$/.exec(text) ?? [];
  if (port === undefined || Number(port) > 65_535) {
    throw new InvalidArgumentError('Give HOST:PORT, such as 127.0.0.1:8080.');
  }
  return { host: bracketed ?? plain ?? '127.0.0.1', port: Number(port) };
}

function withBoard(command: Command): Command {
  return command
    .option('--port <path>', 'drive the real board at this serial port (default: the virtual board)')
    .addOption(
      new Option('--offline', 'animate with no board: probes run to their end, input waits pass').conflicts('port'),
    );
}

function fast(description: string): Option {
  return new Option('--fast', description).conflicts('port');
}

/** The commands that operate a machine, real or virtual. */
export const machineCommands: CommandGroup = (program, lazy) => {
  program.commandsGroup('Machine:');
  const command = (name: string, summary: string, details: string): Command =>
    program
      .command(name)
      .summary(summary)
      .description(`${summary[0].toUpperCase()}${summary.slice(1)}. ${details}`);

  withBoard(command('run', 'run a program', 'Any key holds, + and - change the override, and Ctrl-C stops.'))
    .argument('<file>', 'the program, or - for standard input')
    .addOption(fast('put the virtual board on simulated time'))
    .option('--home', 'home first')
    .option('-y, --yes', 'answer every pause and question')
    .option(
      '--from <line>',
      'jump to this line',
      numberOption('a line number', (line) => Number.isInteger(line) && line > 0),
    )
    .addOption(new Option('--resume', 'jump to where the last run on this machine broke off').conflicts('from'))
    .addOption(new Option('--step-log <file.csv>', "write each pulse at the virtual board's pins").conflicts('port'))
    .action(lazy(() => import('./run.js')));
  withBoard(
    command('console', 'operate the machine by typed commands', 'With --json it answers each line with one line.'),
  )
    .addOption(fast('let time pass only while a command waits'))
    .action(lazy(() => import('./console/console.js')));
  withBoard(
    command('panel', "serve the operator's screen to a browser", 'It prints the address, which holds its token.'),
  )
    .option('--listen <host:port>', 'where to listen (default: a free port on 127.0.0.1)', address)
    .option('--jobs <folder>', 'the only folder whose programs a browser may open and save', '.')
    .action(lazy(() => import('./panel.js')));

  program.commandsGroup('Boards:');
  command('ports', 'list the serial ports', 'It opens none of them.').action(lazy(() => import('./ports.js')));
  command('identify', 'say what a board is, and whether the setup fits it', 'It moves and switches nothing.')
    .argument('[port]', 'the serial port (default: the one that the setup names)')
    .option('--port <path>', 'the same')
    .action(lazy(() => import('./identify.js')));
  command(
    'board',
    'put the virtual board on a pseudo-terminal',
    'Any host can open it as a serial port. It needs socat.',
  )
    .requiredOption('--link <path>', 'where to put the link to the port')
    .action(lazy(() => import('./board.js')));
};
