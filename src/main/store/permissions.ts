import { accessSync, chmodSync, constants, statSync } from 'node:fs';

/** A store is its file and, while it is in use or after a crash, these two beside it. */
export const COMPANIONS = ['-wal', '-shm'];

/** False of a file that isn't there. */
export function isReadOnly(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return false;
  } catch (error) {
    return /^(EACCES|EPERM|EROFS)$/.test((error as NodeJS.ErrnoException).code ?? '');
  }
}

/** SQLite gives its companions the store's mode. Those that a read-only store leaves would keep it so for ever. */
export function unlockCompanions(file: string): void {
  if (isReadOnly(file)) return;
  for (const companion of COMPANIONS.map((ending) => file + ending).filter(isReadOnly)) {
    try {
      chmodSync(companion, statSync(file).mode);
    } catch {
      // It is another user's, and the refusal of the first write names it.
    }
  }
}
