import { describe, expect, it } from 'vitest';
import { readOrder } from '../src/machine/console/orders.js';
import { complete } from '../src/machine/console/prompt.js';
import { scratchFolder } from './burin.js';
import { burinSync, Running } from './process.js';

const file = scratchFolder();
const inches = () => 25.4;

describe('a typed command', () => {
  it.each([
    ['JOG X -2 fast', { kind: 'jog', axis: 'x', distance: -50.8, rate: 'fast' }],
    ['jog w +step', { kind: 'jog-step', axis: 'a', direction: 1 }],
    [
      'move machine x1 y -2 feed 10',
      { kind: 'move-to', system: 'machine', position: { x: 25.4, y: -50.8 }, feed: 254 },
    ],
    ['zero xy', { kind: 'zero', system: 'program', axes: ['x', 'y'] }],
    ['jump 12 turn 3 in "my lib.nc"', { kind: 'jump', line: 12, turn: 3, file: 'my lib.nc' }],
    ['copy rack 2 x y grip', { kind: 'copy-to-rack-position', position: 2, fields: ['x', 'y', 'grip'] }],
    ['tool is 0', { kind: 'declare-tool', tool: 0 }],
    ['switch step on', { kind: 'set-switches', singleStep: true }],
  ])('reads %s', (line, order) => {
    expect(readOrder(line, inches)).toEqual({ order });
  });

  it.each([
    ['jog x 1,5', /decimal point/],
    ['jog x', /Expected a distance/],
    ['start now', /"now" is too much/],
    ['move x1 x2', /twice/],
    ['G0 X5', /Put "mdi" before/],
    ['wait -1', /from 0/],
  ])('refuses %s', (line, error) => {
    expect(readOrder(line, inches).error).toMatch(error);
  });

  it('is completed by name, keyword and file', () => {
    const path = file('parts/bracket.nc', '');
    expect(['ove', 'output 1 of', `load ${path.slice(0, -6)}`].map((line) => complete(line)[0])).toEqual([
      ['override '],
      ['off '],
      [path],
    ]);
  });
});

describe('console --json', () => {
  it('answers each line with one, in millimetres, and exits 0 at the end of input', () => {
    const lines = [
      `load ${file('a b.nc', 'G1 X4 F60\n')}`,
      'jog x 10',
      'zero',
      'nonsense',
      'start',
      'wait 1',
      'hold',
      'wait',
      'start',
    ];
    const setup = file('inch.stp', 'units = "in"\n');
    const { code, out } = burinSync(['console', '--fast', '--json', '--setup', setup], { input: lines.join('\r\n') });
    const answers = out
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(code).toBe(0);
    expect(answers.map(({ ok, state }) => `${ok} ${state}`).join()).toBe(
      'true idle,true idle,true idle,false idle,true running,true running,true running,true held,true running',
    );
    expect(answers[2]).toMatchObject({ machine: { x: 10 }, program: { x: 0 }, tool: 0, outputs: [], line: 0 });
  });
});

describe('the console', () => {
  it('opens no file over unsaved changes unless it is told to', () => {
    const other = file('other.stp', '');
    const input = ['copy fixture G55', `open setup ${other}`, `open setup discard ${other}`].join('\n');
    const { out } = burinSync(['console', '--fast', '--json'], { input });
    expect(out.match(/"ok":\w+/g)).toEqual(['"ok":true', '"ok":false', '"ok":true']);
  });
});

describe('console, on a terminal', () => {
  it('enters no pasted line, and recalls the last command', async () => {
    const terminal = new Running(['console', '--fast'], { terminal: true });
    await terminal.shows(/idle> /);
    await terminal.type('\x1b[200~jog x 5\rjog x 5\r\x1b[201~').shows(/jog x 5 jog x 5/);
    await terminal.type('\x15jog y 2\r').shows(/Idle +X0\.000 Y2\.000[\s\S]*idle> /);
    await terminal.type('\x1b[A').shows(/jog y 2/);
    await terminal.type('\r').shows(/Y4\.000/);
  });
});

describe('a board on a port', () => {
  // A loaded test machine may keep the sender waiting far longer than a machine's own computer would.
  const SETUP = `[board]
lead = 1
[axes.x]
length = 100
home_end = "negative"
homing_rate = 3000
[inputs.1]
function = "home"
location = "x-"
`;

  it('is identified, is driven by one process only, and is remembered through kill -9', async () => {
    const [link, setup, env] = [file('tty'), file('port.stp', SETUP), { BURIN_HOME: file('home') }];
    await new Running(['board', '--link', link, '--setup', setup]).shows(/virtual board is on/);
    expect(JSON.parse(burinSync(['identify', link, '--setup', setup, '--json']).out)).toMatchObject({
      ok: true,
      fits: true,
    });

    const first = new Running(['console', '--json', '--port', link, '--setup', setup], { env });
    expect(await first.ask('status')).toMatchObject({ homed: false });
    for (const line of ['home', 'set x-5', 'tool 3']) expect(await first.ask(line)).toMatchObject({ ok: true });
    const second = burinSync(['console', '--port', link], { env: { ...process.env, ...env } });
    expect([second.code, second.err]).toEqual([1, expect.stringMatching(/in use/)]);
    first.child.kill('SIGKILL');
    await first.ended;

    const next = new Running(['console', '--json', '--port', link], { env });
    expect(await next.ask('mdi G0 X0')).toMatchObject({ ok: false, code: 'saved-zero', tool: 3 });
    expect(await next.ask('home')).toMatchObject({ ok: true, homed: true });
    expect(await next.ask('mdi G0 X0')).toMatchObject({ ok: true, machine: { x: expect.closeTo(5, 6) } });
  }, 120_000);
});
