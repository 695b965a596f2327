import { defaultSetup, parseSetup } from '@burin/config-files';
import { checkProgram } from '@burin/planner';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { jogKeys } from '../src/page/controls/jog-keys.js';
import { FormState } from '../src/page/forms/form-state.js';
import { ProgramText } from '../src/page/listing/program-text.js';
import { Scroller } from '../src/page/listing/scroller.js';
import { tokensOf } from '../src/page/listing/tokens.js';
import { Freshness } from '../src/page/model/freshness.js';
import { formatDuration, Measure, parseNumber } from '../src/page/model/measure.js';
import { onRotaryPart, Path } from '../src/page/viewports/path.js';
import { thin } from '../src/page/viewports/thinning.js';
import { DrawingBuilder, SOLID } from '../src/page/work/drawing.js';

function draw(program: string) {
  const builder = new DrawingBuilder('program', true);
  const { ok } = checkProgram(program, { onItem: (item) => builder.add(item) });
  return builder.finish(ok);
}

describe('a drawing', () => {
  it('dashes rapids, and counts dwells among the motions', () => {
    const drawing = draw('G0 X10\nG4 P1\nG1 Y5 F100\nX0\n');
    expect([...drawing.dashes]).toEqual([0, 10, SOLID, SOLID, SOLID]);
    expect([...drawing.motionLines]).toEqual([1, 2, 3, 4]);
    const path = new Path(drawing);
    expect(path.vertex(path.vertexAfter(3)).toArray()).toEqual([10, 5, 0]);
  });

  it('marks a line for each time that it runs', () => {
    const path = new Path(draw('M98 Pstep\nM98 Pstep\nM30\nOstep\nG91 G1 X1 F100\nM99\n'));
    expect(path.stretchesOf(5).map((stretch) => stretch.map(({ x }) => x))).toEqual([
      [0, 1],
      [1, 2],
    ]);
  });

  it('is fitted to its cuts, wherever the tool starts', () => {
    const { bounds } = new Path(draw('G0 X100 Y100\nG2 I5 F100\nG0 Z50\n'));
    expect([...bounds.min, ...bounds.max].map(Math.round)).toEqual([100, 95, 0, 110, 105, 0]);
  });

  it('finds drilled holes, and not the plunges of contours', () => {
    const path = new Path(draw('G0 Z5\nG81 X1 Y2 Z-3 R1 F100\nG80\nG0 X9\nG1 Z-1\nX20\nG0 Z5\n'));
    expect(path.holes().map((vertex) => path.vertex(vertex).toArray())).toEqual([[1, 2, -3]]);
  });

  it('wraps a turn of the rotary axis round the part', () => {
    const drawing = draw('G0 Z10\nG1 A180 F1000\n');
    const { bounds } = new Path(drawing, onRotaryPart('x', { x: 0, y: 0, z: 0, a: 0 }));
    expect([bounds.min.y, bounds.min.z, bounds.max.z].map(Math.round)).toEqual([-10, -10, 10]);
  });
});

describe('a thinned path', () => {
  const keptOf = (program: string) => {
    const { positions, dashes } = draw(program);
    const kept = new Uint32Array(dashes.length);
    const count = thin(positions, dashes, { tolerance: 0.1, longest: 100 }, kept);
    return [...kept.subarray(0, count)].map((at) => `${positions[3 * at]},${positions[3 * at + 1]}`);
  };

  it('leaves out only what lies on the way', () => {
    expect(keptOf('G1 F100 X1\nX2\nX3 Y0.01\nX4 Y0\nY1\nY2\n')).toEqual(['0,0', '4,0', '4,2']);
  });

  it('keeps the place where a cut turns back on itself, and the ends of rapids', () => {
    expect(keptOf('G1 F100 X1\nX5\nX2\nG0 X1\nG1 X0\n')).toEqual(['0,0', '5,0', '2,0', '2,0', '1,0', '1,0', '0,0']);
  });
});

describe('the listing', () => {
  const lines = Array.from({ length: 200 }, (_, index) => `G1 X${index + 1} (größer)`);
  it.each([
    ['LF', Buffer.from(lines.join('\n'))],
    ['CR LF with a mark', Buffer.from(`\ufeff${lines.join('\r\n')}\r\n`)],
    ['CR in Windows-1252', Buffer.from(lines.join('\r'), 'latin1')],
    ['UTF-16', Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le')],
  ])('numbers the lines of a file saved as %s', async (_, bytes) => {
    const text = await ProgramText.index(new Blob([bytes]), 'id', new AbortController().signal);
    expect(text.lineCount).toBe(200);
    expect([text.lines(127, 4), text.lines(1, 1), text.lines(200, 9)]).toEqual([
      lines.slice(126, 130),
      [lines[0]],
      [lines[199]],
    ]);
  });

  it('can be scrolled to every part of ten million lines', () => {
    const scroller = new Scroller(10_000_000, 25, 500);
    expect(scroller.scrollHeight).toBeLessThan(17_000_000);
    expect(scroller.windowAt(scroller.scrollHeight - 500).first).toBe(10_000_000 - 19);
    for (const row of [1, 12, 5_000_001]) {
      expect(scroller.shows(row, Math.round(scroller.scrollTopFor(row)))).toBe(true);
    }
  });

  it('colours a line without losing a character', () => {
    const line = 'N10 g1X#a{2} F50 (to <b>) "é" ;end';
    const tokens = tokensOf(line);
    expect(tokens.map(({ text }) => text).join('')).toBe(line);
    expect(tokens.filter(({ kind }) => kind === 'comment').map(({ text }) => text)).toEqual(['(to <b>)', ';end']);
  });
});

describe('the status', () => {
  function listen() {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const freshness = new Freshness();
    /** Hears a status every 100 ms, each `lag` ms later than the one before. */
    const hear = (count: number, lag: number) => {
      for (let beat = 0; beat < count; beat++) {
        vi.advanceTimersByTime(100);
        freshness.heard(Date.now() - beat * lag, Date.now());
      }
    };
    return { freshness, hear };
  }

  it('goes stale when it stops coming', () => {
    const { freshness, hear } = listen();
    hear(30, 0);
    expect(freshness.live.value).toBe(true);
    vi.advanceTimersByTime(1200);
    expect(freshness.live.value).toBe(false);
  });

  it('goes stale when it keeps coming but falls behind, and not by the drift of a clock', () => {
    const { freshness, hear } = listen();
    hear(20_000, 0.06);
    expect(freshness.live.value).toBe(true);
    hear(40, 50);
    expect(freshness.live.value).toBe(false);
  });
});

describe('numbers', () => {
  it("are shown in the setup's unit, never as minus zero", () => {
    const inches = new Measure('in', 'rotary');
    expect([inches.format(25.4), inches.format(-0.0001), inches.format(90, 'a')]).toEqual([
      '1.0000',
      '0.0000',
      '90.000',
    ]);
    expect([formatDuration(59.6), formatDuration(3725)]).toEqual(['1:00', '1:02:05']);
  });

  it('are read only where they can mean one thing', () => {
    expect([' -.5', '2.', '1e-6'].map(parseNumber)).toEqual([-0.5, 2, 1e-6]);
    for (const text of ['', '-', '1,5', '0x10', '1 2', 'Infinity', '1e999']) {
      expect(parseNumber(text), text).toBeUndefined();
    }
  });
});

describe('the jog keys', () => {
  it('follow the tool as the operator sees it', () => {
    const lathe = (side: string) =>
      jogKeys(parseSetup(`[machine]\ntype = "lathe"\nlathe_tool = "${side}"`).value ?? defaultSetup());
    expect(lathe('near')).toMatchObject({
      ArrowRight: { axis: 'z', direction: 1 },
      ArrowUp: { axis: 'x', direction: -1 },
    });
    expect(lathe('far').ArrowUp).toEqual({ axis: 'x', direction: 1 });
    expect(lathe('far').PageUp).toBeUndefined();
  });
});

describe('a form', () => {
  it('keeps one edit for a field that is typed in, and one for each item that is removed', () => {
    const form = new FormState(() => ({ name: 'a', points: [{ x: 1 }, { x: 2 }, { x: 3 }] }));
    for (const name of ['b', 'bc']) form.set(['name'], name);
    for (const index of [0, 0]) form.set(['points', index], undefined);
    expect(form.value).toEqual({ name: 'bc', points: [{ x: 3 }] });
    expect(form.edits.value.map(({ path }) => path.join('.'))).toEqual(['name', 'points.0', 'points.0']);
  });
});
