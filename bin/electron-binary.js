import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Importing Electron's package would find the binary too, but would download it with no limit on the wait. */
export function installedBinary(folder) {
  const pathFile = join(folder, 'path.txt');
  const binary = existsSync(pathFile) && join(folder, 'dist', readFileSync(pathFile, 'utf8'));
  return binary && existsSync(binary) ? binary : null;
}
