import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { startPanel } from '../src/index.js';
import { openShop, type Shop } from './shop.js';
import { cookieOf, send } from './visitor.js';

async function socketRefusal({ url }: Shop, headers: Record<string, string>) {
  const [error] = await once(new WebSocket(`ws://${url.host}/socket`, { headers }), 'error');
  return Number(/\d{3}/.exec(error.message));
}

describe('the token', () => {
  it('is new each time, and served on loopback', async () => {
    const [first, second] = [await openShop(), await openShop()];
    expect(first.panel.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
    expect(second.url.search).not.toBe(first.url.search);
  });

  it('is needed for every request', async () => {
    const shop = await openShop();
    for (const path of ['/', '/?token=', '/?token=wrong', '/program', '/include', '/nothing', '//', '/%']) {
      expect((await send(shop, path)).status, path).toBe(401);
    }
    expect((await send(shop, '/file?path=a.nc', { method: 'PUT', body: 'G0' })).status).toBe(401);
    expect(await socketRefusal(shop, { origin: shop.url.origin })).toBe(401);
  });

  it('is traded for a cookie that scripts cannot read, and leaves the address', async () => {
    const shop = await openShop();
    const { status, headers } = await send(shop, `/${shop.url.search}`);
    expect([status, headers.location]).toEqual([303, '/']);
    expect(headers['set-cookie']?.[0]).toContain('HttpOnly');
    expect(headers['set-cookie']?.[0]).not.toContain(shop.url.searchParams.get('token'));
  });

  it("is not replaced by another panel's cookie", async () => {
    const [shop, other] = [await openShop(), await openShop()];
    const cookie = (await cookieOf(other)).replace(other.url.port, shop.url.port);
    expect((await send(shop, '/', { headers: { cookie } })).status).toBe(401);
  });

  it('cannot be empty', async () => {
    const { session } = await openShop();
    await expect(startPanel({ session, token: '' })).rejects.toThrow('must not be empty');
  });
});

describe('with the cookie', () => {
  const statusOf = async (shop: Shop, headers: Record<string, string>) => {
    const path = `/include-names?path=${encodeURIComponent(`${shop.root}/jobs`)}`;
    return (await send(shop, path, { headers: { cookie: await cookieOf(shop), ...headers } })).status;
  };

  it("only this machine's own names are served", async () => {
    const shop = await openShop();
    const { port } = shop.url;
    for (const name of ['127.0.0.1', 'localhost', '[::1]']) {
      expect(await statusOf(shop, { host: `${name}:${port}` })).toBe(200);
    }
    for (const name of ['shop.example', 'localhost.example', '127.0.0.1.example']) {
      expect(await statusOf(shop, { host: `${name}:${port}` }), name).toBe(403);
    }
  });

  it('no other origin is served, not even another port of this host', async () => {
    const shop = await openShop();
    const cookie = await cookieOf(shop);
    expect(await statusOf(shop, { origin: shop.url.origin })).toBe(200);
    for (const origin of ['http://shop.example', 'http://127.0.0.1:1', 'null']) {
      expect(await statusOf(shop, { origin }), origin).toBe(403);
      expect(await socketRefusal(shop, { cookie, origin }), origin).toBe(403);
    }
    expect(await statusOf(shop, { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' })).toBe(403);
  });

  it('a socket or a write must name its origin', async () => {
    const shop = await openShop();
    const cookie = await cookieOf(shop);
    expect(await socketRefusal(shop, { cookie })).toBe(403);
    expect((await send(shop, '/file?path=a.nc', { method: 'PUT', headers: { cookie }, body: 'G0' })).status).toBe(403);
  });

  it('the page may load nothing from elsewhere, and may not be framed', async () => {
    const shop = await openShop();
    const { headers } = await send(shop, '/', { headers: { cookie: await cookieOf(shop) } });
    expect(headers['content-security-policy']).toMatch(
      /default-src 'none'; script-src 'self';.*frame-ancestors 'none'/,
    );
  });
});
