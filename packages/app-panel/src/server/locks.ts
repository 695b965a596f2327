import type { ProtectedFeature } from '@burin/config-files';
import { verifyPassword } from '@burin/config-files/node';
import type { OperatorCommand } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import type { AccessView } from '../protocol/messages.js';
import type { Client } from './clients.js';
import { Refusal } from './refusal.js';

const UNLOCK_MILLISECONDS = 15 * 60_000;
const FREE_ATTEMPTS = 3;
const MAX_DELAY_MILLISECONDS = 30_000;

const FEATURE_OF_COMMAND: Partial<Record<OperatorCommand['kind'], ProtectedFeature>> = {
  mdi: 'mdi',
  jump: 'jump',
  'jump-to-interruption': 'jump',
  override: 'override',
  zero: 'zero',
  'set-coordinates': 'zero',
  'clear-machine-zero': 'zero',
  'fit-program': 'zero',
  'copy-to-fixture-offset': 'setup',
  'copy-to-reference-point': 'setup',
  'copy-to-rack-position': 'setup',
  'copy-to-tool-offset': 'tooling',
};

/** Switching an output off, and the relative readout, which moves no zero, are never locked. */
export function featureOf(command: OperatorCommand): ProtectedFeature | undefined {
  if (command.kind === 'output') return command.on ? 'outputs' : undefined;
  const feature = FEATURE_OF_COMMAND[command.kind];
  return feature === 'zero' && 'system' in command && command.system === 'relative' ? undefined : feature;
}

/** The setup's password. Giving it unlocks one page for a quarter of an hour. */
export class Locks {
  private failures = 0;
  private nextAttemptAt = 0;

  constructor(private readonly session: Session) {}

  viewFor(client: Client): Omit<AccessView, 'control'> {
    const { password_hash, protect } = this.session.files.setup.security;
    const hasPassword = password_hash !== undefined;
    const unlocked = performance.now() < client.unlockedUntil;
    return { hasPassword, unlocked, locked: hasPassword && !unlocked ? protect : [] };
  }

  /** `password` stands for whatever could change or drop the password itself, and is locked whenever there is one. */
  require(client: Client, feature: ProtectedFeature | 'password' | undefined): void {
    if (feature === undefined) return;
    const { hasPassword, unlocked, locked } = this.viewFor(client);
    if (feature === 'password' ? hasPassword && !unlocked : locked.includes(feature)) {
      throw new Refusal('locked', 'That needs the password.');
    }
  }

  async unlock(client: Client, password: string): Promise<void> {
    const hash = this.session.files.setup.security.password_hash;
    if (hash === undefined) return;
    const wait = Math.ceil((this.nextAttemptAt - performance.now()) / 1000);
    if (wait > 0) throw new Refusal('too-many-attempts', `Too many wrong passwords. Try again in ${wait} s.`);
    // It counts as wrong until it is proved right, so that guesses sent all at once are slowed too.
    this.failures++;
    const delay = this.failures < FREE_ATTEMPTS ? 0 : 1000 * 2 ** (this.failures - FREE_ATTEMPTS);
    this.nextAttemptAt = performance.now() + Math.min(delay, MAX_DELAY_MILLISECONDS);
    if (!(await verifyPassword(password, hash))) throw new Refusal('wrong-password', 'That is not the password.');
    this.failures = 0;
    this.nextAttemptAt = 0;
    this.grant(client);
  }

  grant(client: Client): void {
    client.unlockedUntil = performance.now() + UNLOCK_MILLISECONDS;
  }

  lock(client: Client): void {
    client.unlockedUntil = -Infinity;
  }
}
