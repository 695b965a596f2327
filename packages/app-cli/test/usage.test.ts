import { describe, expect, it } from 'vitest';
import { ClosedPipe } from '../src/io.js';
import { main } from '../src/program.js';
import { burin, burinJson, scratchFolder } from './burin.js';

const file = scratchFolder();
const program = file('a.nc', 'G21 G0 X1\n');

describe('exit codes', () => {
  it('are 0 for help and the version', async () => {
    expect(await burin('--help')).toMatchObject({ code: 0, out: expect.stringContaining('flatten') });
    expect(await burin('help', 'trace')).toMatchObject({ code: 0, out: expect.stringContaining('--setup') });
    expect(await burin('--version')).toMatchObject({ code: 0, out: expect.stringMatching(/^\d+\.\d+\.\d+/) });
  });

  it.each([
    [[], /Usage/],
    [['chek', program], /Did you mean check/],
    [['check'], /missing required argument/],
    [['check', program, program], /too many arguments/],
    [['check', program, '--fast'], /unknown option/],
    [['trace', program, '--period', '0'], /0\.000001 or more/],
    [['trace', program, '--period', '0,1'], /decimal point/],
    [['init', 'loom'], /choose mill/],
    [['tools'], /--tooling/],
  ])('are 2 for wrong usage (%#)', async (args, words) => {
    expect(await burin(...args)).toEqual({ code: 2, out: '', err: expect.stringMatching(words) });
  });

  it.each([
    [[file('none.nc')], 'unreadable-file'],
    [[program, '--setup', file('none.stp')], 'unreadable-file'],
    [[program, '--setup', file('cad.stp', 'ISO-10303-21;')], 'step-cad-file'],
    [[program, '--tooling', file('new.tlg', 'version = 9')], 'newer-version'],
  ])('are 1 for a faulty file (%#)', async (args, code) => {
    const diagnostics = [{ severity: 'error', code, file: args.at(-1), line: 1, column: 1 }];
    expect(await burinJson('check', ...args)).toMatchObject({ code: 1, ok: false, diagnostics });
  });
});

it('answers wrong usage in JSON too', async () => {
  expect(await burinJson('check')).toMatchObject({ code: 2, ok: false, diagnostics: [{ code: 'usage' }] });
});

describe('a failing standard output', () => {
  async function trace(failure) {
    let err = '';
    let writes = 0;
    const fail = () => {
      writes++;
      throw failure;
    };
    const keep = (text) => {
      err += text;
    };
    const io = { out: { isTerminal: false, write: fail }, err: { isTerminal: false, write: keep }, color: false };
    const code = await main(['trace', file('slow.nc', 'G21 M3\nG1 X1000 F1\n')], io);
    return { code, err, writes };
  }

  it('ends the command at once and quietly if the pipe is closed', async () => {
    expect(await trace(new ClosedPipe())).toEqual({ code: 0, err: '', writes: 1 });
  });

  it('is otherwise an error, with no stack trace', async () => {
    const { code, err } = await trace(Object.assign(new Error('no space left on device'), { syscall: 'write' }));
    expect([code, err]).toEqual([1, 'burin:1:1 error [system-error] no space left on device\n']);
  });
});
