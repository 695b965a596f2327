/** Blocks that go wrong at random. The same seed and the same traffic give the same faults. */
export interface LinkNoise {
  /** One block in this many, on average. */
  readonly oneIn: number;
  /** `damage` flips one bit. Default `both`, which picks one of the two for each block. */
  readonly kind?: 'damage' | 'loss' | 'both' | undefined;
  /** Default `both`. */
  readonly direction?: 'to-board' | 'to-host' | 'both' | undefined;
  /** Default 1. */
  readonly seed?: number | undefined;
}

/** What can be made to go wrong with a virtual machine. Each lasts until it is undone. */
export interface VirtualFaults {
  /** How many blocks noise has damaged or lost so far. */
  readonly blocksHit: number;
  /** Undefined makes the link clean again. */
  setNoise(noise: LinkNoise | undefined): void;
  /** Nothing passes either way, as with a pulled cable. The board keeps running. */
  setSilent(silent: boolean): void;
  /** The spindle stands still, whatever its lines say. */
  setSpindleStalled(stalled: boolean): void;
  /** The board reboots, and forgets its configuration and its step counts. */
  resetBoard(): void;
}
