/** First in, first out, in constant time a call. */
export class Queue<Item> {
  private items: (Item | undefined)[] = [];
  private head = 0;

  get size(): number {
    return this.items.length - this.head;
  }

  get first(): Item | undefined {
    return this.size > 0 ? this.items[this.head] : undefined;
  }

  /** The index must be below `size`. */
  at(index: number): Item {
    return this.items[this.head + index] as Item;
  }

  push(item: Item): void {
    this.items.push(item);
  }

  shift(): void {
    this.items[this.head++] = undefined;
    if (this.head < 1024 || this.head < this.size) return;
    this.items = this.items.slice(this.head);
    this.head = 0;
  }
}
