import * as z from 'zod/mini';
import { setupSchema } from './setup/schema/index.js';
import { variantOf } from './setup/schema/variant.js';
import type { Setup } from './setup/types.js';
import { toolingSchema } from './tooling/schema.js';
import type { Tooling } from './tooling/types.js';

/** The part of JSON Schema that these files use, with a few keywords of our own for forms. */
export interface JsonSchema {
  readonly type?: 'object' | 'array' | 'string' | 'number' | 'integer' | 'boolean';
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly pattern?: string;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  /** For a table of entries of one kind, such as `inputs`: its keys. */
  readonly propertyNames?: JsonSchema;
  /** For such a table: its entries. */
  readonly additionalProperties?: JsonSchema | false;
  readonly items?: JsonSchema;
  /** To show beside a number, such as `mm/min`. */
  readonly unit?: string;
  /** Set where the unit follows the file's `units`. */
  readonly quantity?: 'length' | 'rate' | 'acceleration';
  /** G-code of several lines. */
  readonly multiline?: true;
  /** What `pattern` accepts, in words. */
  readonly expected?: string;
}

/** Describes every key of a setup file. Units and defaults are those of `setup`, or else of a metric mill. */
export function setupJsonSchema(setup?: Pick<Setup, 'units'> & Partial<Setup>): JsonSchema {
  return z.toJSONSchema(setupSchema(variantOf(setup ?? {})), { io: 'input' }) as JsonSchema;
}

/** Describes every key of a tooling file, in the units of `tooling`, or else in millimetres. */
export function toolingJsonSchema(tooling?: Pick<Tooling, 'units'>): JsonSchema {
  return z.toJSONSchema(toolingSchema(tooling?.units ?? 'mm'), { io: 'input' }) as JsonSchema;
}
