import { statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { Refusal } from '@shared/errors';
import { COMPANIONS, isReadOnly } from './permissions';

const ELSEWHERE = 'set VOLLAB_HOME to another folder';

/** Less than SQLite's index of its log takes. */
const LEAST_FREE_BYTES = 32 * 1024;

/** A short read is of a file that ends in the middle of a page. */
const CORRUPTION = /^SQLITE_(CORRUPT|NOTADB|IOERR_SHORT_READ)/;

class DamagedStore extends Refusal {}

export function damagedStore(file: string): Refusal {
  return new DamagedStore(
    `The store ${file} is damaged, or isn't Vollab's. It was left as it is. To move it aside and recover what is ` +
      "sound, run `vollab repair`, or choose Repair Store in the desktop window's File menu.",
  );
}

export function newerStore(file: string, format: number, known: number): Refusal {
  return new Refusal(
    `The store ${file} was written by a newer Vollab (format ${format}; this one reads up to ${known}). ` +
      `It was left as it is: update Vollab, or ${ELSEWHERE}.`,
  );
}

export function heldStore(file: string): Refusal {
  return new Refusal(`The store ${file} is held by another program. Close any other Vollab, or try again shortly.`);
}

/** Null if nothing of the store is read-only. */
export function readOnlyStore(file: string): Refusal | null {
  const parts = ['', ...COMPANIONS].map((ending) => file + ending);
  const locked = [dirname(file), ...parts].find(isReadOnly);
  if (!locked) return null;
  const what = locked === file ? 'it' : locked === dirname(file) ? 'its folder' : locked;
  return new Refusal(
    `The store ${file} can't be opened or written, because ${what} is read-only. Allow writing, or ${ELSEWHERE}.`,
  );
}

function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export const isBusy = (error: unknown): boolean => /^SQLITE_(BUSY|LOCKED)/.test(errorCode(error));

/** For work on a store whose tables and values may be anything. */
export function isDamage(error: unknown): boolean {
  const code = errorCode(error);
  return error instanceof DamagedStore || CORRUPTION.test(code) || /^SQLITE_(ERROR|CONSTRAINT|TOOBIG)/.test(code);
}

/** SQLite reports a disk with no room for its log as a fault of another kind. */
function hasNoRoom(file: string): boolean {
  try {
    const { bavail, bsize } = statfsSync(dirname(file));
    return bavail * bsize < LEAST_FREE_BYTES;
  } catch {
    return false;
  }
}

/** Puts a fault of the disk or the database in the user's terms; any other error is returned as it is. */
export function explainFault(error: unknown, file: string): unknown {
  const code = errorCode(error);
  if (CORRUPTION.test(code)) return damagedStore(file);
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT)/.test(code) || (code.startsWith('SQLITE_IOERR') && hasNoRoom(file))) {
    return new Refusal(
      `The disk of the store ${file} is full, so the last step wasn't saved; earlier work is safe. ` +
        `Free some space, or ${ELSEWHERE}.`,
    );
  }
  if (isBusy(error)) return heldStore(file);
  if (/^(SQLITE_(READONLY|CANTOPEN|PERM|IOERR)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST|ENOENT)/.test(code)) {
    return (
      readOnlyStore(file) ??
      new Refusal(`The store ${file} can't be opened or written. Check that its folder can be, or ${ELSEWHERE}.`)
    );
  }
  return error;
}
