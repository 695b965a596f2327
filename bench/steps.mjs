// Steps a second that the sender generates, compresses and encodes on one core, and the bytes a second that it sends.
// Each job runs once against the virtual board. The board's answers are then replayed, so only the sender is timed.
import { Sender } from '@burin/signal-generator';
import { VirtualMachine } from '@burin/signal-generator/virtual';

const TICK_SECONDS = 0.01;
const JOB_SECONDS = 30;
const RAMP_SECONDS = 1;
const REPLAYS = 5;
const MUST = 1e6;
const AIM = 5e6;

const JOBS = [
  { stepsPerUnit: 320, speed: 10 },
  { stepsPerUnit: 320, speed: 100 },
  { stepsPerUnit: 1600, speed: 100 },
];

/** A helix of radius 20 mm that sinks a tenth as fast as it goes round, with a ramp at each end. */
class Helix {
  wantsMore = true;
  seconds = 0;
  speed = 0;
  sample = { position: { x: 0, y: 0, z: 0, a: 0 }, slack: { x: 0, y: 0, z: 0, a: 0 }, tag: 1, fraction: 0, speed: 0 };

  push({ speed }) {
    this.speed = speed;
  }

  advance(seconds) {
    const { sample } = this;
    this.seconds += seconds;
    const share = Math.max(0, Math.min(RAMP_SECONDS, this.seconds, JOB_SECONDS - this.seconds)) / RAMP_SECONDS;
    sample.speed = this.speed * share;
    sample.position.z -= (sample.speed * seconds) / 10;
    sample.position.x = 20 * Math.sin(sample.position.z / 2);
    sample.position.y = 20 * (1 - Math.cos(sample.position.z / 2));
    sample.state = share > 0 ? 'moving' : 'done';
  }

  finish() {}
  reset() {}
}

function wiringFor({ stepsPerUnit, speed }) {
  const axis = (line) => ({ stepsPerUnit, maxSpeed: speed, motors: [{ line }] });
  const signals = { stepPulseWidth: 2, minTimeBetweenSteps: 2, stepDirectionLag: 2 };
  return { axes: { x: axis(1), y: axis(2), z: axis(3) }, signals };
}

/** `answer` gives the board's bytes at each tick. Returns the bytes sent once connected, and the CPU time since then. */
function run(job, answer, write) {
  let tick = 0;
  let bytes = 0;
  const count = (block) => {
    bytes += block.length;
    write(block);
  };
  const transport = { write: count, now: () => tick * TICK_SECONDS };
  const sender = new Sender({ wiring: wiringFor(job), source: new Helix(), transport });
  const runWhile = (holds) => {
    while (holds(sender.poll())) {
      sender.receive(answer(++tick));
      sender.update();
    }
  };
  runWhile(({ connection }) => connection === 'connecting');
  bytes = 0;
  const before = process.cpuUsage();
  sender.send({ kind: 'queue', entries: [{ kind: 'move', move: job, tag: 1 }, { kind: 'rest' }] });
  runWhile(({ motion }) => motion === 'busy');
  const { user, system } = process.cpuUsage(before);
  const { alarm, failure } = sender.poll();
  if (alarm || failure) throw new Error(alarm?.message ?? failure);
  return { bytes, cpuSeconds: (user + system) / 1e6 };
}

function measure(job) {
  let steps = 0;
  const machine = new VirtualMachine(wiringFor(job), { onStep: () => steps++, board: { clockFrequency: 72e6 } });
  const answers = [];
  const record = (tick) => {
    machine.advanceTo(tick * TICK_SECONDS);
    answers[tick] = machine.takeOutput();
    return answers[tick];
  };
  const { bytes } = run(job, record, (block) => machine.receive(block));
  const replay = () =>
    run(
      job,
      (tick) => answers[tick],
      () => {},
    ).cpuSeconds;
  const times = Array.from({ length: REPLAYS }, replay).sort((a, b) => a - b);
  const cpuSeconds = times[REPLAYS >> 1];
  return {
    'steps/s of the job': Math.round(steps / JOB_SECONDS),
    'steps/s of CPU': Math.round(steps / cpuSeconds),
    '% of a core': Number(((100 * cpuSeconds) / JOB_SECONDS).toFixed(2)),
    'bytes/s': Math.round(bytes / JOB_SECONDS),
  };
}

const results = JOBS.map(measure);
console.table(results);
// A slow job spends its time on samples and not on steps, so the target is held against a machine at full speed.
const rate = results[1]['steps/s of CPU'];
console.log(`${(rate / 1e6).toFixed(1)} million steps a second at full speed; must ${MUST / 1e6}, aim ${AIM / 1e6}.`);
if (rate < MUST) process.exitCode = 1;
