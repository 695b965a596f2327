import { PASSWORD_HASH } from '../setup/schema/screen.js';

const SALT_BYTES = 16;
const KEY_BYTES = 32;

// Imported on use: loading node:crypto would add to the start of every command.
function crypto(): Promise<typeof import('node:crypto')> {
  return import('node:crypto');
}

async function derive(password: string, salt: Uint8Array): Promise<Buffer> {
  const { scrypt } = await crypto();
  return new Promise((done, fail) => {
    scrypt(password.normalize('NFC'), salt, KEY_BYTES, (error, key) => (error ? fail(error) : done(key)));
  });
}

/** A salted scrypt hash, for the setup's `security.password_hash`. */
export async function hashPassword(password: string): Promise<string> {
  const salt = (await crypto()).randomBytes(SALT_BYTES);
  return `scrypt:${salt.toString('hex')}:${(await derive(password, salt)).toString('hex')}`;
}

/** Whether a hash was made from this password. A malformed hash matches nothing. */
export async function verifyPassword(password: string, hash: string): Promise<boolean> {
  const [, salt, key] = PASSWORD_HASH.exec(hash) ?? [];
  if (!salt) return false;
  return (await crypto()).timingSafeEqual(await derive(password, Buffer.from(salt, 'hex')), Buffer.from(key, 'hex'));
}
