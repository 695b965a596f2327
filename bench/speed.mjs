// Whole-process CPU time and peak memory of the command, beside gcode-toolpath and, where it is installed, LinuxCNC's rs274.
// Needs GNU time (Debian's `time`).
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const TIME = '/usr/bin/time';
const REPEATS = 3;
const ROOT = fileURLToPath(new URL('..', import.meta.url));
const BURIN = join(ROOT, 'packages/app-cli/bin/burin.js');
const TOOLPATH =
  "new (require('gcode-toolpath'))({ addLine() {}, addArcCurve() {} }).loadFromFileSync(process.argv[1])";

if (!existsSync(TIME)) {
  console.error(`${TIME} is missing. Install GNU time, as with "apt install time".`);
  process.exit(1);
}
const folder = mkdtempSync(join(tmpdir(), 'burin-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const hasRs274 = spawnSync('sh', ['-c', 'command -v rs274']).status === 0;

/** A finishing pass as CAM writes one: a spiral over a rippled dome, in moves of about 0.2 mm. */
function finishingPass(lines) {
  const path = join(folder, `finish-${lines}.nc`);
  writeFileSync(path, 'G21 G90 G17\nS16000 M3\nG1 F2400\n');
  let [angle, text] = [0, ''];
  for (let line = 1; line <= lines; line++) {
    const radius = 5 + 0.02 * angle;
    angle += (0.2 + 0.1 * Math.sin(line)) / radius;
    const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    const z = 2 * Math.sin(x / 11) * Math.cos(y / 13) - radius ** 2 / 2000;
    text += `X${x.toFixed(3)} Y${y.toFixed(3)} Z${z.toFixed(4)}\n`;
    if (line % 10_000 > 0) continue;
    appendFileSync(path, text);
    text = '';
  }
  appendFileSync(path, `${text}M2\n`);
  return path;
}

/** The same loop in each dialect: 200,000 turns of three assignments, a move and a count. */
function macroLoops() {
  const body = (n, u, v, w) =>
    `${u} = [${n} / 4000]\n${v} = [${u} * 0.75 + 2.5]\n${w} = [[${u} - ${v}] * ${u} / 900]\nG1 X${u} Y${v} Z${w}\n${n} = [${n} + 1]\n`;
  const [ours, theirs] = [join(folder, 'loop.fgc'), join(folder, 'loop.ngc')];
  writeFileSync(
    ours,
    `INTEGER #N\nREAL #U #V #W\nG21 F900\nWHILE #N < 200000 DO\n${body('#N', '#U', '#V', '#W')}ENDWHILE\n`,
  );
  writeFileSync(theirs, `G21 F900\no1 while [#1 LT 200000]\n${body('#1', '#2', '#3', '#4')}o1 endwhile\nM2\n`);
  return { ours, theirs };
}

/** The quickest of a few runs. */
function measure(command) {
  const report = join(folder, 'time.txt');
  const runs = Array.from({ length: REPEATS }, () => {
    const options = { cwd: ROOT, input: '', env: { ...process.env, HOME: folder }, encoding: 'utf8' };
    const { status, stderr } = spawnSync(TIME, ['-o', report, '-f', '%U %S %M', ...command], options);
    if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
    const [user, system, kilobytes] = readFileSync(report, 'utf8').split(' ').map(Number);
    return { seconds: user + system, megabytes: kilobytes / 1024 };
  });
  return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
}

const burin = (verb, file) => measure([process.execPath, BURIN, verb, file, '--json']);
const rs274 = (file) => (hasRs274 ? measure(['rs274', '-g', file, '/dev/null']) : undefined);

function printRow(program, reader, result, baseline) {
  if (!result) return;
  const ratio = baseline ? (baseline.seconds / result.seconds).toFixed(1) : '';
  console.log(`| ${[program, reader, result.seconds.toFixed(2), ratio, result.megabytes.toFixed(0)].join(' | ')} |`);
}

console.log("| Program | Read by | CPU seconds | Times rs274's speed | Peak MB |\n|---|---|---|---|---|");
const million = finishingPass(1e6);
const baseline = rs274(million);
printRow('1,000,000 moves', '`burin check`', burin('check', million), baseline);
printRow('1,000,000 moves', '`burin estimate`', burin('estimate', million), baseline);
printRow('1,000,000 moves', 'rs274', baseline, baseline);
printRow('1,000,000 moves', 'gcode-toolpath', measure([process.execPath, '-e', TOOLPATH, million]), baseline);
printRow('5,000,000 moves', '`burin check`', burin('check', finishingPass(5e6)));
const { ours, theirs } = macroLoops();
const loopBaseline = rs274(theirs);
printRow('Macro loop', '`burin check`', burin('check', ours), loopBaseline);
printRow('Macro loop', 'rs274', loopBaseline, loopBaseline);
