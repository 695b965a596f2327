import { type Command, InvalidArgumentError, Option } from 'commander';
import { type CommandGroup, type Lazy, numberOption } from '../command.js';

const positive = numberOption('a number above 0', (value) => value > 0);

function pair(text: string): [number, number] {
  const parts = text.split(',');
  if (parts.length !== 2) throw new InvalidArgumentError('Give two numbers with a comma between them.');
  return [numberOption()(parts[0].trim()), numberOption()(parts[1].trim())];
}

function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

function withOutput(command: Command): Command {
  return command.option('-o, --output <file>', 'write to this file, not to standard output');
}

/** The commands that read a program and move nothing. */
export const programCommands: CommandGroup = (program, lazy) => {
  program.commandsGroup('Programs:');
  const command = (name: string, summary: string, details: string): Command =>
    program
      .command(name)
      .summary(summary)
      .description(`${summary[0].toUpperCase()}${summary.slice(1)}. ${details}`)
      .argument('<file>', 'the program, or - for standard input');

  command(
    'check',
    'find all that is wrong with a program, and measure it',
    'Given a .stp or .tlg file, it checks that file.',
  ).action(lazy(() => import('./check.js')));
  command(
    'estimate',
    'time a program, in all and by tool',
    "It uses the planner that would run it, and leaves out the operator's time.",
  ).action(lazy(() => import('./estimate.js')));
  withOutput(command('plot', 'draw the toolpath as SVG', 'Each tool has a colour, and rapids are dashed.'))
    .addOption(choice('--view <view>', 'where to look from', ['top', 'front', 'side', 'lathe', 'isometric']))
    .action(lazy(() => import('./plot.js')));
  withOutput(
    command(
      'flatten',
      'rewrite it as plain G0 to G3',
      'Macros, cycles and compensation are worked out, for Grbl and the like.',
    ),
  ).action(lazy(() => import('./flatten.js')));
  withOutput(
    command('moves', 'list the toolpath, a JSON object a line', 'It is in millimetres and machine coordinates.'),
  ).action(lazy(() => import('./moves.js')));
  withOutput(
    command('trace', 'sample the planned motion as CSV', 'The columns are t,x,y,z,a in seconds, mm and degrees.'),
  )
    .option(
      '--period <seconds>',
      'between samples',
      numberOption('0.000001 or more', (value) => value >= 1e-6),
      0.001,
    )
    .action(lazy(() => import('./trace.js')));
};

function addImportDxf(program: Command, lazy: Lazy): void {
  withOutput(program.command('import-dxf'))
    .summary('turn a drawing into a program')
    .description(
      "Turn a DXF drawing into a program. Lengths are in the setup's unit; its [dxf_import] has the defaults.",
    )
    .argument('<file>', 'the drawing, or - for standard input')
    .optionsGroup('Drawing:')
    .addOption(choice('--drawing-units <unit>', "overrides the drawing's own", ['mm', 'cm', 'm', 'in', 'ft']))
    .option('--layer <name>', 'cut only this layer; may be repeated', (name, all: string[] = []) => [...all, name])
    .option('--scale <factor>', 'enlarge the drawing', positive)
    .option('--zero <x,y|lower-left>', 'what becomes program zero', (text) =>
      text === 'lower-left' ? text : pair(text),
    )
    .option('--tolerance <length>', 'how far arcs may lie from a spline or ellipse', positive)
    .option('--join-tolerance <length>', 'ends this close are joined', positive)
    .option('--skip-doubled', 'leave out a curve that is a copy of another')
    .optionsGroup('Cutting:')
    .option('--depth <z>', 'the final Z, such as -3', numberOption())
    .option('--step-down <length>', 'the depth of one pass', positive)
    .option('--tool-up <z>', 'the Z of rapids', numberOption())
    .option('--feed <rate>', 'the feedrate in XY', positive)
    .option('--plunge-feed <rate>', 'the feedrate downward', positive)
    .option('--drill <min,max>', 'drill the circles within these diameters', pair)
    .option('--no-drill', 'mill every circle')
    .option('--hole-depth <z>', 'the final Z of drilled holes', numberOption())
    .addOption(choice('--side <side>', 'outside keeps parts to size, inside openings', ['on', 'inside', 'outside']))
    .addOption(choice('--direction <way>', 'of a cut beside the line', ['climb', 'conventional']))
    .option('--lead-in <length>', 'from the plunge or pierce to a contour cut beside the line', positive)
    .option(
      '--tool <number>',
      'the tool to load',
      numberOption('a tool number', (n) => Number.isInteger(n) && n > 0),
    )
    .optionsGroup('Plasma:')
    .option('--plasma', 'no Z; switch the torch for each feature')
    .option('--no-plasma', 'mill, whatever the setup says')
    .option(
      '--pierce-delay <seconds>',
      'a wait after the torch comes on',
      numberOption('0 or more', (n) => n >= 0),
    )
    .optionsGroup('Extra G-code:')
    .option('--file-start <gcode>', 'at the start, in place of the plain M03, such as "M3 S12000"')
    .option('--file-end <gcode>', 'at its end')
    .option('--feature-start <gcode>', 'before each feature')
    .option('--feature-end <gcode>', 'after each feature')
    .action(lazy(() => import('./import-dxf.js')));
}

function addTools(program: Command, lazy: Lazy): void {
  const tools = program.command('tools').description('list the tools, or exchange them with a spreadsheet');
  tools
    .command('list', { isDefault: true })
    .description('list the tools of --tooling')
    .action(lazy(() => import('./tools-list.js')));
  tools
    .command('import')
    .description('bring tools from CSV into --tooling, and save it; an empty cell changes nothing')
    .argument('<file.csv>', 'with headings such as Tool, Description, Diameter, Z offset, Rack position')
    .addOption(choice('--units <unit>', "of lengths that name none (default: the tooling file's)", ['mm', 'in']))
    .option('--replace', 'remove the tools that are not in the CSV')
    .action(lazy(() => import('./tools-import.js')));
  withOutput(tools.command('export'))
    .description('write the tools of --tooling as CSV')
    .option('--decimal-comma', 'write 6,35 and put ; between cells')
    .action(lazy(() => import('./tools-export.js')));
}

/** The commands that make setups, tool lists and programs. */
export const fileCommands: CommandGroup = (program, lazy) => {
  program.commandsGroup('Files:');
  program
    .command('init')
    .summary('start a setup and a tooling file from a preset')
    .description('Write NAME.stp and NAME.tlg from a commented preset. With no preset, list the presets.')
    .argument('[preset]', 'mill, router, plasma or lathe')
    .argument('[name]', "the files' path without the extension (default: the preset's name)")
    .option('--force', 'replace files that exist')
    .action(lazy(() => import('./init.js')));
  addTools(program, lazy);
  addImportDxf(program, lazy);
};
