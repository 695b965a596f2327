// The `dxf` package has no types. Each field is absent where the file leaves its group out.

declare module 'dxf/lib/handlers/entity/*' {
  /** Names the values of one entity's groups. */
  export function process<Fields>(tuples: readonly (readonly [code: number, value: number])[]): Fields;
}
