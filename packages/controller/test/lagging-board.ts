/** Whatever is put in comes out 5 to 15 ms later, in order. */
class Delay {
  items = [];

  constructor(simulation, random) {
    this.now = () => simulation.machine.seconds;
    this.random = random;
  }

  put(value) {
    const due = Math.max(this.items.at(-1)?.due ?? 0, this.now() + 0.005 + 0.01 * this.random());
    this.items.push({ value, due });
  }

  take() {
    const count = this.items.filter(({ due }) => due <= this.now()).length;
    return this.items.splice(0, count).map(({ value }) => value);
  }
}

/** A simulated board as a real one answers: commands reach it late, and so does its status. */
export function lagging(simulation, seed) {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const { board } = simulation;
  const commands = new Delay(simulation, random);
  const statuses = new Delay(simulation, random);
  let latest = board.poll();
  return {
    send: (command) => commands.put(structuredClone(command)),
    poll: () => {
      for (const command of commands.take()) board.send(command);
      statuses.put(board.poll());
      latest = statuses.take().at(-1) ?? latest;
      return latest;
    },
    close: () => board.close(),
  };
}
