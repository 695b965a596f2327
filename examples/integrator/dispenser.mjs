// A small machine of your own, with this script as its front end: node examples/integrator/dispenser.mjs
import { fileURLToPath } from 'node:url';
import { Session } from '@burin/controller/node';

const PART_SENSOR = 1;
const VALVE = 1;
const BEAD = `G21 G90
M101 I${PART_SENSOR} (wait for a part)
G0 X20 Y20
G1 X80 F1800
G3 Y60 R20
G1 X20
G3 Y20 R20
G0 X0 Y0
M30
`;

// On demand, the virtual machine's time passes only while a call waits. A real one is `{ kind: 'port', path }`.
const session = await Session.open({
  setup: fileURLToPath(new URL('dispenser.stp', import.meta.url)),
  connection: { kind: 'virtual', pace: 'on-demand' },
});

/** A refusal is a reply, not a throw. This script stops at the first. */
async function must(pending) {
  const reply = await pending;
  if (!reply.ok) throw new Error(reply.error);
}

function show(step) {
  const { state, program, outputs } = session.status;
  const valve = outputs.includes(VALVE) ? 'open' : 'closed';
  console.log(`${step}: ${state} at X${program.x.toFixed(1)} Y${program.y.toFixed(1)}, valve ${valve}`);
}

try {
  await must(session.load({ name: 'bead.nc', text: BEAD }));
  await must(session.checked());
  await must(session.perform({ kind: 'start' }));
  await must(session.wait(1));
  show('No part');

  await must(session.setInput(PART_SENSOR, true));
  await must(session.wait(2));
  show('Dispensing');

  await must(session.perform({ kind: 'hold' }));
  await must(session.wait());
  show('Hold');

  await must(session.perform({ kind: 'start' }));
  await must(session.wait());
  show('Done');
} finally {
  await session.close();
}
