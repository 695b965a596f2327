import { type Answer, CLIENT_HEADER } from '../../protocol/messages.js';
import { type Link, NO_CONNECTION } from './link.js';

type Query = Readonly<Record<string, string>>;

/** Rejects with the server's own words. */
export async function download(route: string, query: Query, signal?: AbortSignal): Promise<Blob> {
  const response = await fetch(`${route}?${new URLSearchParams(query)}`, { signal });
  if (response.ok) return response.blob();
  const answer = await response.json().catch(() => ({ error: response.statusText }));
  throw new Error(answer.error);
}

export async function upload(link: Link, route: string, query: Query, body: Blob | string): Promise<Answer> {
  try {
    const request = { method: 'PUT', headers: { [CLIENT_HEADER]: link.key }, body };
    return await (await fetch(`${route}?${new URLSearchParams(query)}`, request)).json();
  } catch {
    return NO_CONNECTION;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
