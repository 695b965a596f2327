const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Turns the signals that would end the process into a request, so that the machine is stopped first. */
export class Ending {
  isAsked = false;
  readonly asked: Promise<void>;
  ask: () => void = () => undefined;

  constructor() {
    this.asked = new Promise((resolve) => {
      this.ask = (): void => {
        this.isAsked = true;
        resolve();
      };
    });
    for (const signal of SIGNALS) process.on(signal, this.ask);
    // Writing to a terminal that has been closed fails, and must not keep the machine from being stopped.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', this.ask);
  }

  release(): void {
    for (const signal of SIGNALS) process.off(signal, this.ask);
  }
}
