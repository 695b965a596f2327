// Plans a program in Node: node examples/cam-vendor/node.mjs [FILE]
import { readFileSync } from 'node:fs';
import { plan } from './plan.mjs';

const SAMPLE = `G21 G90
M3 S[RPM[80, 5]]
G0 X50 Y30 Z2
G170 R20 L6 Z-5 F300
M30
`;

const [file] = process.argv.slice(2);
const { ok, moves, diagnostics, seconds } = plan(file ? readFileSync(file) : SAMPLE);

for (const { line, column, severity, message } of diagnostics) console.log(`${line}:${column} ${severity} ${message}`);
if (ok) {
  for (const { kind, to } of moves) console.log(kind, to.x.toFixed(3), to.y.toFixed(3), to.z.toFixed(3));
  console.log(`${moves.length} moves in ${seconds.toFixed(1)} s`);
} else process.exitCode = 1;
