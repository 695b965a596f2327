import { toSource } from '@burin/gcode-parser';
import { describe, expect, it } from 'vitest';
import { DiagnosticList, Interpreter } from '../src/index.js';
import { at, commands, diagnostics, errors, kinds, messages, only, path, program, spelt, tool } from './support.js';

function host(text, options = {}) {
  const given = [];
  const reported = [];
  const interpreter = new Interpreter(program(text), {
    onCommand: (command) => given.push(command),
    onDiagnostic: (diagnostic) => reported.push(diagnostic),
    ...options,
  });
  return { interpreter, given, reported };
}

describe('stepping', () => {
  it('runs one line that holds a command at a time', () => {
    const lines = [];
    const { interpreter } = host('REAL #A | (note) | G21 X1 |  | #A = 1 | S5 M3 F60', {
      onLine: ({ line }) => lines.push(line),
    });
    expect([interpreter.step(), interpreter.block, interpreter.origin.line]).toEqual(['running', 1, 3]);
    expect([interpreter.run(2), interpreter.spindle.speed, interpreter.feedrate]).toEqual(['running', 5, 60]);
    expect([interpreter.step(), interpreter.step(), interpreter.progress]).toEqual(['done', 'done', 1]);
    expect(lines).toEqual([3, 5, 6]);
  });

  it('reports faults of names and structure before any command', () => {
    const { interpreter, given, reported } = host('G21 X1 | M98 Pnone');
    interpreter.run(0);
    expect([given, reported.map(({ code }) => code)]).toEqual([[], ['unknown-subroutine']]);
  });

  it('calls a subroutine at the far end of a file that it reads in pieces', () => {
    const whole = toSource(`G21 M98 Plast\n${'X1.000 Y2.000\n'.repeat(100_000)}M30\nOlast\nZ7\nM99\n`);
    let most = 0;
    const read = (offset, length) => {
      most = Math.max(most, length);
      return whole.read(offset, length);
    };
    const interpreter = new Interpreter({ ...whole, read });
    interpreter.run(2);
    expect([interpreter.position.z, interpreter.origin.line]).toEqual([7, 100_004]);
    interpreter.run(50_000);
    expect([interpreter.progress, most < 100_000]).toEqual([expect.closeTo(0.5, 2), true]);
  });

  it('can be cancelled', () => {
    const stop = new AbortController();
    const { interpreter, reported } = host('G21 | WHILE TRUE DO | X1 | ENDWHILE', {
      signal: stop.signal,
      onLine: ({ block }) => block === 50 && stop.abort(),
    });
    expect([interpreter.run(), reported.map(({ code }) => code)]).toEqual(['done', ['cancelled']]);
    expect(errors('M98 Pa | Oa | M99', {}, { signal: stop.signal })).toEqual(['1 cancelled']);
  });
});

describe('requests', () => {
  it('wait for the contact of a probe, and go on from there', () => {
    const { interpreter, given } = host('G21 G92 Z10 | G38.2 Z0 F50 M0 | G0 Z[#Probe.Z + 1]', { offline: false });
    expect([interpreter.run(), interpreter.step()]).toEqual(['waiting', 'waiting']);
    expect(given.at(-1)).toMatchObject({ kind: 'probe', to: { z: -10 }, feed: 50 });
    interpreter.answer(at({ z: -4 }));
    expect(interpreter.run()).toBe('done');
    expect(given.slice(-3, -1)).toMatchObject([{ kind: 'pause' }, { from: { z: -4 }, to: { z: -3 } }]);
    expect(() => interpreter.answer(at({}))).toThrow(/no request/);
  });

  it('wait for homing', () => {
    const { interpreter, given } = host('G21 G27 X0 | G91 Y1', { offline: false });
    interpreter.run();
    expect(given.at(-1)).toMatchObject({ kind: 'home', axes: ['x'] });
    interpreter.answer(at({ x: 2 }));
    interpreter.run();
    expect(spelt(interpreter.position)).toBe('X2 Y1');
  });

  it('run to their end offline, and probing stays the mode', () => {
    expect(only('feed', 'G38.2 Z-5 F50 | X1')).toMatchObject([{ probing: true, tolerance: 0 }, { probing: true }]);
    expect(errors('G38.2 F9 | G38.2 Z0 F9')).toEqual(['1 missing-word', '2 probe-goes-nowhere']);
  });
});

describe('checkpoints', () => {
  const machine = {
    tools: { 2: tool(4, { z: 5 }) },
    mCodes: { M6: { macro: 'REAL #Own\n#Own = #Own + 1\nG53 Y#Own' } },
  };
  const text = `REAL #P{3} #Big | INTEGER #N | G21 F9 | #Big = 1 / 7 * 1.000000000000000001 | WHILE #N < 3 DO | #N = #N + 1
    #P{#N} = #N * #Big + SQRT[2] | IF #N = 1 THEN | M[6] T2 G43 Z1 | ELSEIF #N = 2 THEN | M98 Pa L2 | ELSE | G28 | G29 | ENDIF
    X[#P{1} + #P{3}] | ENDWHILE | M30 | Oa | SaveState | G91 G81 X1 Z-1 R-1 | M6 | X1 | RestoreState | M99`;
  const withoutStates = (all) => all.filter(({ kind }) => kind !== 'state');

  it('replay the same commands from every line, here or through JSON elsewhere', () => {
    const { interpreter, given, reported } = host(text, { machine });
    const marks = [];
    do marks.push([interpreter.checkpoint(), given.length]);
    while (interpreter.step() === 'running');
    const whole = given.splice(0);
    expect([reported, marks.length > 40]).toEqual([[], true]);
    for (const [checkpoint, count] of marks) {
      const other = host(text, { machine });
      other.interpreter.rewind(JSON.parse(JSON.stringify(checkpoint)));
      interpreter.rewind(structuredClone(checkpoint));
      for (const replay of [other, { interpreter, given }]) {
        replay.interpreter.run();
        expect(replay.given[0].kind).toBe('state');
        expect(withoutStates(replay.given.splice(0))).toEqual(withoutStates(whole.slice(count)));
      }
    }
  });

  it('stand before the line when taken in onLine', () => {
    let checkpoint: unknown;
    const { interpreter } = host('G91 X1 | X2 | X4', {
      onLine: ({ line }) => {
        if (line === 2) checkpoint ??= interpreter.checkpoint();
      },
    });
    interpreter.run();
    interpreter.rewind(checkpoint);
    interpreter.step();
    expect([interpreter.block, interpreter.position.x]).toEqual([2, 3]);
  });

  it('report an error again when its line runs again', () => {
    const { interpreter, reported } = host('G21 | G1 X1');
    const start = interpreter.checkpoint();
    interpreter.run();
    interpreter.rewind(start);
    interpreter.run();
    expect(reported).toHaveLength(2);
  });
});

describe('amendments', () => {
  function amended(amendment) {
    const { interpreter, given } = host('G21 X1 Z1 | X2 | G43 H1 Z1');
    interpreter.step();
    interpreter.amend(amendment);
    interpreter.run();
    return given.slice(2);
  }

  it('keep the program position, so the machine follows a new offset', () => {
    expect(amended({ work: { toolOffset: at({ z: 5 }) } }).slice(0, 2)).toMatchObject([
      { kind: 'state', work: { toolOffset: { z: 5 } } },
      { from: { x: 1, z: 6 }, to: { x: 2, z: 6 } },
    ]);
  });

  it('pin the machine where they say it is', () => {
    expect(amended({ work: { toolOffset: at({ z: 5 }) }, position: at({ z: 9 }) })[1].to).toEqual(at({ x: 2, z: 9 }));
  });

  it('bring new tools', () => expect(amended({ machine: { tools: { 1: tool(1, { z: 7 }) } } }).at(-2).to.z).toBe(8));
});

describe('typed lines', () => {
  const machine = { tools: { 1: tool(6) } };
  function after(text, options) {
    const { interpreter } = host(text, { machine, ...options });
    interpreter.run(text.split(' | ').length);
    return { typed: true, inherit: interpreter.checkpoint() };
  }

  it('give no end and no warning of units', () => {
    expect([kinds('M3 X1', {}, { typed: true }), diagnostics('X1', {}, { typed: true })]).toEqual([
      ['spindle', 'rapid'],
      [],
    ]);
  });

  it('carry on with the modes, feedrate and variables of the last', () => {
    const first = after('REAL #A | #A = 2 | G52 Y1 | G20 G91 G1 F10', { typed: true });
    const [state, move] = commands('X#A', {}, { ...after('#A = #A + 1', first), position: at({ x: 1 }) });
    expect([state.modes.localOffset.y, move.kind, move.feed, spelt(move.to)]).toEqual([1, 'feed', 254, 'X77.2']);
  });

  it('start from the spindle that the host gives', () => {
    expect(only('spindle', 'M3', {}, { typed: true, spindle: { direction: 'off', speed: 700 } })[0].speed).toBe(700);
  });

  it('refuse to start cutter compensation, or to run under it', () => {
    expect(errors('G41 D1', machine, { typed: true })).toEqual(['1 typed-compensation']);
    expect(errors('X1', machine, after('G41 D1'))).toEqual(['1 typed-compensation']);
  });
});

describe('extensions', () => {
  const extensions = {
    codes: {
      G12(context) {
        const radius = context.word('I') ?? context.fail('G12 needs a radius.');
        context.feed({ x: context.position.x + radius });
        context.rapid({ z: 1 });
      },
      m0200: (context) => context.emit('laser', context.word('E')),
    },
    functions: {
      Twice: { parameters: ['number'], returns: 'number', call: (value) => 2 * value },
      Broken: { parameters: [], returns: 'number', call: () => Number.NaN },
    },
  };

  it('add codes that move, emit and refuse', () => {
    expect(path('G92 X1 | G12 I3 F9', {}, { extensions })).toEqual(['X3', 'X3 Z1']);
    expect(only('custom', 'M200 E5', {}, { extensions })).toMatchObject([{ name: 'laser', data: 5 }]);
    expect(errors('G12 | M200 J1', {}, { extensions })).toEqual(['1 extension-failed', '2 unused-word']);
  });

  it('add functions, whose types and results are checked', () => {
    expect(messages('M0 TWICE[0.1] + 0.1', {}, { extensions })).toEqual(['0.3']);
    expect(errors('X[Twice["a"]] | X[Broken[]]', {}, { extensions })).toEqual([
      '1 type-mismatch',
      '2 extension-failed',
    ]);
  });

  it('cannot replace what the language has', () => {
    expect(() => new Interpreter('', { extensions: { codes: { G01() {} } } })).toThrow(RangeError);
    expect(() => new Interpreter('', { extensions: { functions: { sin: extensions.functions.Twice } } })).toThrow(
      RangeError,
    );
  });
});

describe('a diagnostic list', () => {
  it('keeps errors before warnings, sorts them by place, and counts the rest', () => {
    const list = new DiagnosticList(2);
    for (const [severity, line] of [
      ['warning', 5],
      ['warning', 6],
      ['warning', 7],
      ['error', 1],
    ]) {
      list.add({ severity, line, column: 1, file: 'a', code: 'c', message: 'm' });
    }
    expect([list.items.map(({ line }) => line), list.errors, list.warnings, list.omitted]).toEqual([[1, 5], 1, 3, 2]);
  });
});
