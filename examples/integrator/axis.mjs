// Homes one axis and moves it, with no G-code: node examples/integrator/axis.mjs
import { SignalGenerator } from '@burin/signal-generator';

const HOME = 1;
const wiring = {
  axes: { x: { stepsPerUnit: 200, maxSpeed: 50, acceleration: 500, motors: [{ line: 1 }] } },
  inputs: { [HOME]: { role: 'limit' } },
};

// The virtual table starts 12 mm from its switch. For a real one, take `openSignalGenerator` from
// '@burin/signal-generator/node' and give it the port, and the wiring with your board's `preset`.
const table = { switches: [{ input: HOME, axis: 'x', side: 'negative', at: -12 }] };
const generator = SignalGenerator.virtual(wiring, table);

try {
  const contact = await generator.seek({ x: -300 }, { input: HOME, speed: 5 });
  console.log(`Found the switch at ${contact.x.toFixed(1)} mm. Tripped: ${generator.isTripped(HOME)}`);

  await generator.moveBy({ x: 1 }, { ignore: [HOME] }); // A tripped limit stops any move that does not ignore it.
  await generator.setPosition({ x: 0 });
  await generator.moveTo({ x: 25 });
  console.log(`Moved to ${generator.position.x} mm. Tripped: ${generator.isTripped(HOME)}`);
} finally {
  await generator.close();
}
