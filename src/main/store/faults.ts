import { Refusal } from '@shared/errors';

const ELSEWHERE = 'set VOLLAB_HOME to another folder';

export function damagedStore(file: string): Refusal {
  return new Refusal(
    `The store ${file} is damaged, or isn't Vollab's. It was left as it is: restore it from a backup, ` +
      `move it aside to start afresh, or ${ELSEWHERE}.`,
  );
}

export function newerStore(file: string, format: number, known: number): Refusal {
  return new Refusal(
    `The store ${file} was written by a newer Vollab (format ${format}; this one reads up to ${known}). ` +
      `It was left as it is: update Vollab, or ${ELSEWHERE}.`,
  );
}

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Puts a fault of the disk or the database in the user's terms; any other error is returned as it is. */
export function explainFault(error: unknown, file: string): unknown {
  const code = errorCode(error);
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return damagedStore(file);
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT)/.test(code)) {
    return new Refusal(
      `The disk of the store ${file} is full, so nothing was saved. Free some space, or ${ELSEWHERE}.`,
    );
  }
  if (/^SQLITE_(BUSY|LOCKED)/.test(code)) {
    return new Refusal(`The store ${file} is held by another program. Close that program, or try again shortly.`);
  }
  if (/^(SQLITE_(READONLY|CANTOPEN|PERM|IOERR)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST|ENOENT)/.test(code)) {
    return new Refusal(`The store ${file} can't be opened or written. Check its folder and disk, or ${ELSEWHERE}.`);
  }
  return error;
}
