import type { BoardObject } from './chip.js';
import { Shutdown } from './shutdown.js';

/** The configuration: the objects by oid, and whether the host has called it final. */
export class ObjectTable {
  /** The host's own checksum, once final. */
  crc: number | undefined = undefined;
  private slots: (BoardObject | undefined)[] | undefined = undefined;

  constructor(private readonly capacity: number) {}

  allocate(count: number): void {
    if (this.slots) throw new Shutdown('oids already allocated');
    if (count > this.capacity) throw new Shutdown('alloc_chunk failed');
    this.slots = Array.from({ length: count }, () => undefined);
  }

  /** Making an object sets its pins, so it waits until the oid is known to be free. */
  assign(oid: number, make: () => BoardObject): void {
    const { slots } = this;
    if (!slots || oid >= slots.length || slots[oid] || this.crc !== undefined) throw new Shutdown("Can't assign oid");
    slots[oid] = make();
  }

  finalize(crc: number): void {
    if (this.crc !== undefined) throw new Shutdown('Already finalized');
    this.crc = crc;
  }

  get<T extends BoardObject>(oid: number, type: new (...args: never[]) => T): T {
    const object = this.slots?.[oid];
    if (object instanceof type) return object;
    throw new Shutdown('Invalid oid type');
  }

  shutDown(): void {
    for (const object of this.slots ?? []) object?.shutDown();
  }
}
