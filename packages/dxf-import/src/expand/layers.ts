import { Refusal } from '../diagnostic.js';
import { keyOf, type Layer } from '../read/drawing.js';
import type { LayerReport } from '../report.js';
import { listed, quoted } from '../text.js';

export type LayerTally = { -readonly [Key in keyof LayerReport]: LayerReport[Key] };

/** Which layers are cut, and what lies on each. */
export class Layers {
  private readonly byKey = new Map<string, LayerTally>();
  private readonly bySpelling = new Map<string, LayerTally>();
  private readonly chosen: ReadonlyMap<string, string> | undefined;

  constructor(table: Iterable<Layer>, chosen: readonly string[] | undefined) {
    this.chosen = chosen && new Map(chosen.map((name) => [keyOf(name.trim()), name]));
    for (const layer of table) this.add(layer);
  }

  /** Within a block, layer 0 stands for the layer of the insert. Many files use layers that their table lacks. */
  of(name: string, insertLayer?: LayerTally): LayerTally {
    if (name === '0' && insertLayer) return insertLayer;
    const layer = this.bySpelling.get(name) ?? this.byKey.get(keyOf(name)) ?? this.add({ name, state: 'on' });
    this.bySpelling.set(name, layer);
    return layer;
  }

  list(): LayerReport[] {
    return [...this.byKey.values()];
  }

  /** A misspelt name must not pass for an empty layer. */
  checkChosen(): void {
    const unknown = [...(this.chosen ?? [])].filter(([key]) => !this.byKey.has(key)).map(([, name]) => quoted(name));
    if (unknown.length === 0) return;
    throw new Refusal({
      code: 'dxf-unknown-layer',
      message: `The drawing has no layer ${listed(unknown)}.`,
      remedy: `Choose from ${listed(this.list().map(({ name }) => quoted(name))) || 'the layers of another drawing'}.`,
    });
  }

  private add({ name, state }: Layer): LayerTally {
    const layer = { name, state, selected: this.chosen?.has(keyOf(name)) ?? state === 'on', curves: 0 };
    this.byKey.set(keyOf(name), layer);
    return layer;
  }
}

/** Freezing an insert's layer hides the whole block. Switching it off hides only what inherits the layer. */
export function hidesBlocks(layer: LayerReport): boolean {
  return layer.state === 'frozen' && !layer.selected;
}
