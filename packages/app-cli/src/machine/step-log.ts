import { closeSync, openSync, writeFileSync } from 'node:fs';

const CHUNK_LENGTH = 1 << 16;

/** Writes pulses as CSV, as they come. */
export class StepLog {
  private readonly descriptor: number;
  private chunk = 't,axis,step\n';

  constructor(path: string) {
    this.descriptor = openSync(path, 'w');
  }

  readonly onStep = (seconds: number, axis: string, step: number): void => {
    this.chunk += `${seconds.toFixed(8)},${axis},${step}\n`;
    if (this.chunk.length >= CHUNK_LENGTH) this.flush();
  };

  close(): void {
    this.flush();
    closeSync(this.descriptor);
  }

  private flush(): void {
    writeFileSync(this.descriptor, this.chunk);
    this.chunk = '';
  }
}
