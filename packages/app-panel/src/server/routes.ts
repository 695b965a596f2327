import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import type { Source } from '@burin/gcode-parser';
import { type Answer, CLIENT_HEADER, MAX_UPLOAD_BYTES } from '../protocol/messages.js';
import type { Asset } from './assets.js';
import type { Desk } from './desk.js';
import { answerOf, Refusal } from './refusal.js';

interface Exchange {
  readonly desk: Desk;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly query: (name: string) => string;
}

const SLICE_BYTES = 2 * 1024 * 1024;
/** A draft is taken in one piece, in time that the machine's feed must spare. A longer program is saved and opened. */
const MAX_DRAFT_BYTES = 16 * 1024 * 1024;

const STATUS_OF_CODE: Readonly<Record<string, number>> = {
  'not-found': 404,
  'not-in-control': 403,
  locked: 403,
  exists: 409,
  'too-large': 413,
  failed: 500,
};

const ROUTES: Readonly<Record<string, (exchange: Exchange) => Promise<void>>> = {
  'GET /program': async ({ desk, response, query }) => {
    const source = desk.session.programSource;
    if (!source || query('id') !== desk.programs.loaded?.id) {
      throw new Refusal('not-found', 'That program is no longer loaded.');
    }
    await sendSource(source, response);
  },
  'GET /include-names': async ({ desk, response, query }) => {
    const names = await desk.includes.list(query('path'));
    response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(names));
  },
  'GET /include': async ({ desk, response, query }) => sendFile(await desk.includes.find(query('path')), response),
  'GET /drawing': async ({ desk, response, query }) =>
    sendFile(await desk.folders.drawing.find(query('path')), response),
  'PUT /file': async (exchange) => {
    const { desk, request, response, query } = exchange;
    requireEditor(exchange);
    await desk.programs.save(query('path'), bodyOf(request, MAX_UPLOAD_BYTES), query('overwrite'));
    sendAnswer({ ok: true }, response);
  },
  'PUT /draft': async (exchange) => {
    const { desk, request, response, query } = exchange;
    requireEditor(exchange);
    const decoder = new TextDecoder();
    let text = '';
    for await (const chunk of bodyOf(request, MAX_DRAFT_BYTES)) text += decoder.decode(chunk, { stream: true });
    requireEditor(exchange);
    sendAnswer(await desk.programs.loadDraft(query('path'), text + decoder.decode()), response);
  },
};

function requireEditor({ desk, request }: Exchange): void {
  const { clients, locks } = desk;
  locks.require(clients.requireControl(clients.withKey(request.headers[CLIENT_HEADER])), 'editor');
}

/** Node ends a body at its stated length, so that length is the bound. */
function bodyOf(request: IncomingMessage, maxBytes: number): AsyncIterable<Uint8Array> {
  if (Number(request.headers['content-length']) <= maxBytes) return request;
  const way = maxBytes === MAX_DRAFT_BYTES ? 'Save it instead.' : 'Copy it into the jobs folder instead.';
  throw new Refusal('too-large', `The panel takes at most ${maxBytes / 1024 / 1024} MB this way. ${way}`);
}

async function sendFile(file: string, response: ServerResponse): Promise<void> {
  response.setHeader('Content-Type', 'application/octet-stream');
  await pipeline(createReadStream(file), response);
}

async function sendSource(source: Source, response: ServerResponse): Promise<void> {
  response.setHeader('Content-Type', 'application/octet-stream');
  response.setHeader('Content-Length', source.size);
  await pipeline(async function* (): AsyncGenerator<Uint8Array> {
    for (let offset = 0; offset < source.size; offset += SLICE_BYTES) {
      // A source may use its buffer again for the next read.
      yield Buffer.from(source.read(offset, Math.min(SLICE_BYTES, source.size - offset)));
      await setImmediate();
    }
  }, response);
}

function sendAnswer(answer: Answer, response: ServerResponse): void {
  response.writeHead(answer.ok ? 200 : (STATUS_OF_CODE[answer.code] ?? 400), { 'Content-Type': 'application/json' });
  response.end(JSON.stringify(answer));
}

/** Serves a request that the gate has admitted: the page itself, and whatever is too large for the socket. */
export function createRouter(
  desk: Desk,
  assets: ReadonlyMap<string, Asset>,
): (url: URL, request: IncomingMessage, response: ServerResponse) => Promise<void> {
  return async ({ pathname, searchParams }, request, response) => {
    const asset = request.method === 'GET' ? assets.get(pathname) : undefined;
    const route = ROUTES[`${request.method} ${pathname}`];
    try {
      if (asset) response.writeHead(200, { 'Content-Type': asset.type }).end(asset.bytes);
      else if (route) await route({ desk, request, response, query: (name) => searchParams.get(name) ?? '' });
      else if (assets.size === 0) throw new Refusal('not-found', 'The page has not been built. Run `npm run build`.');
      else throw new Refusal('not-found', 'There is no such page.');
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendAnswer(answerOf(error), response);
    }
  };
}
