import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

function platformFolder(env: NodeJS.ProcessEnv): string {
  if (process.platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Burin');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Burin');
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'burin');
}

/** `user.toml` in the folder that `BURIN_HOME` names, or else in the platform's folder for settings. */
export function defaultUserFilePath(): string {
  return resolve(process.env.BURIN_HOME || platformFolder(process.env), 'user.toml');
}
