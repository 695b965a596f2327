import * as z from 'zod';

const path = z.string().min(1).max(1024);
const password = z.string().max(256);
const document = z.enum(['setup', 'tooling']);
const edit = z.strictObject({
  path: z
    .array(z.union([z.string().max(64), z.int().min(0).max(10_000)]))
    .min(1)
    .max(8),
  value: z.json().optional(),
});

/** All that a browser may ask over its socket. The controller validates an operator's command itself. */
const request = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('command'), command: z.unknown() }),
  z.strictObject({ kind: z.literal('take-control') }),
  z.strictObject({ kind: z.literal('unlock'), password }),
  z.strictObject({ kind: z.literal('lock') }),
  z.strictObject({ kind: z.literal('set-password'), password }),
  z.strictObject({
    kind: z.literal('list'),
    files: z.enum(['program', 'drawing', 'setup', 'tooling']),
    folder: z.string().max(1024),
  }),
  z.strictObject({ kind: z.literal('open-program'), path }),
  z.strictObject({ kind: z.literal('close-program') }),
  z.strictObject({ kind: z.literal('connect'), board: z.enum(['offline', 'virtual', 'port']) }),
  z.strictObject({ kind: z.literal('set-input'), line: z.int().min(1).max(16), tripped: z.boolean() }),
  z.strictObject({ kind: z.literal('edit-document'), document, edits: z.array(edit).min(1).max(500) }),
  z.strictObject({ kind: z.literal('new-document'), document, preset: z.string().max(64).optional() }),
  z.strictObject({ kind: z.literal('open-document'), document, path }),
  z.strictObject({
    kind: z.literal('save-document'),
    document,
    path: path.optional(),
    overwrite: z.boolean().optional(),
  }),
]);

/** `seen` is the `time` of the last status that the browser had, so that the server can tell a late request. */
export const envelopeSchema = z.strictObject({ id: z.int().min(0), seen: z.number(), request });

export type PanelRequest = z.infer<typeof request>;
export type Envelope = z.infer<typeof envelopeSchema>;
export type FormEdit = z.infer<typeof edit>;
export type DocumentKind = z.infer<typeof document>;
export type FileKind = Extract<PanelRequest, { kind: 'list' }>['files'];
