import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder of the store. It doesn't ask Electron, so that the window and the command line agree on it. */
export function storeHome(env: NodeJS.ProcessEnv = process.env, platform: string = process.platform): string {
  if (env.VOLLAB_HOME) return resolve(env.VOLLAB_HOME);
  // Not the roaming profile: a write-ahead log doesn't work on a network share.
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Vollab');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Vollab');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'vollab');
}
