// Since Electron 43, a dialog that is given no folder always starts in Downloads.
import { readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { app } from 'electron';

const record = (): string => join(app.getPath('userData'), 'last-folder.txt');

/** Where the user last opened or saved a file, if it is still there. */
export async function lastFolder(): Promise<string | undefined> {
  try {
    const folder = await readFile(record(), 'utf8');
    return (await stat(folder)).isDirectory() ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** Failing to remember it must not fail the opening or saving. */
export async function rememberFolderOf(file: string): Promise<void> {
  await writeFile(record(), dirname(file)).catch(() => undefined);
}
