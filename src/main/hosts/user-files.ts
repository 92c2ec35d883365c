import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { link, lstat, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Refusal, toFailure } from '@shared/errors';
import { MAX_FILE_BYTES, tooLarge } from '@shared/file-limits';
import type { SourceFile } from '@shared/import';

const DENIED = 'permission was denied. Check who may use it';
const OPEN_ELSEWHERE =
  'it is probably open in another program, such as Excel, or else read-only. Close it there, or choose another name';
const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of the path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file in it',
  EEXIST: 'it already exists. Choose another name, or add --force to replace it',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
  EACCES: DENIED,
  EPERM: DENIED,
  EBUSY: 'another program has it open. Close it there',
  EROFS: 'the disk is read-only. Choose another',
  ENOSPC: 'the disk is full. Free some space',
};

function refusal(verb: string, path: string, error: unknown): Refusal {
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  // Windows won't replace a file that is open, and reports that as a matter of permission.
  const mayBeOpen = process.platform === 'win32' && syscall === 'rename' && CAUSES[code] === DENIED;
  const cause = mayBeOpen ? OPEN_ELSEWHERE : (CAUSES[code] ?? toFailure(error).message);
  return new Refusal(`Can't ${verb} ${path}: ${cause}.`);
}

/** Null for a file beyond the limit. A pipe's size isn't known beforehand, so it is read to one byte beyond. */
async function readWithinLimit(path: string): Promise<Buffer | null> {
  const found = await stat(path);
  if (found.isFile()) return found.size <= MAX_FILE_BYTES ? readFile(path) : null;
  return Buffer.concat(await createReadStream(path, { end: MAX_FILE_BYTES, highWaterMark: 2 ** 20 }).toArray());
}

/** Reads a file that the user named. */
export async function readUserFile(path: string): Promise<SourceFile> {
  const bytes = await readWithinLimit(path).catch((error: unknown) => {
    throw refusal('read', path, error);
  });
  if (!bytes || bytes.length > MAX_FILE_BYTES) throw tooLarge(path);
  // Small Buffers are views of a shared pool, all of which would be cloned with them.
  const isWhole = bytes.length === bytes.buffer.byteLength;
  return { name: basename(path), bytes: isWhole ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes) };
}

/** Refuses before any work is done for a file that may not be replaced. `writeNewUserFile` checks again. */
export async function refuseExisting(path: string): Promise<void> {
  const found = await lstat(path).catch(() => null);
  if (found) throw refusal('write', path, { code: found.isDirectory() ? 'EISDIR' : 'EEXIST' });
}

/** Unlike `rename`, it fails if the name is taken. */
async function nameNewFile(partial: string, path: string): Promise<void> {
  try {
    await link(partial, path);
  } catch {
    // Some disks have no links. Claiming the name first fails in the same way if it is taken.
    await writeFile(path, '', { flag: 'wx' });
    await rename(partial, path).catch(async (error: unknown) => {
      await rm(path, { force: true });
      throw error;
    });
  }
}

async function writeWhole(path: string, bytes: Uint8Array, giveName: typeof nameNewFile): Promise<void> {
  const partial = join(dirname(path), `.vollab-${randomUUID()}.partial`);
  try {
    await writeFile(partial, bytes, { flag: 'wx', flush: true });
    await giveName(partial, path);
  } catch (error) {
    throw refusal('write', path, error);
  } finally {
    await rm(partial, { force: true }).catch(() => undefined);
  }
}

/** Hours of work must not end at a folder that can't be written. Only an attempt tells, on a share or a full disk. */
export async function refuseUnwritable(path: string): Promise<void> {
  if ((await lstat(path).catch(() => null))?.isDirectory()) throw refusal('write', path, { code: 'EISDIR' });
  await writeWhole(path, new Uint8Array(1), async () => undefined);
}

/** Writes the whole file or leaves what was there. It is for a path whose file the user has agreed to replace. */
export function writeUserFile(path: string, bytes: Uint8Array): Promise<void> {
  return writeWhole(path, bytes, rename);
}

/** Writes the whole file or nothing, and never replaces one. */
export function writeNewUserFile(path: string, bytes: Uint8Array): Promise<void> {
  return writeWhole(path, bytes, nameNewFile);
}
