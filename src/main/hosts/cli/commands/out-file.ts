import { refuseExisting, refuseUnwritable, writeNewUserFile, writeUserFile } from '../../user-files';

export const FORCE = ['--force', 'replace the file if it exists'] as const;

/** Refuses a path that can't or mayn't be written before any work is done for it, and gives what writes it. */
export async function outFile(path: string, force = false): Promise<(bytes: Uint8Array) => Promise<void>> {
  if (!force) await refuseExisting(path);
  await refuseUnwritable(path);
  return (bytes) => (force ? writeUserFile : writeNewUserFile)(path, bytes);
}
