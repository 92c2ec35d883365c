import { basename, extname, join } from 'node:path';
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { VollabError } from '@shared/errors';
import { sourceFileSchema, type SourceFile } from '@shared/import';
import { RUN_FILE_EXTENSION } from '@shared/operations/run-files';
import { readUserFile, writeUserFile } from '../user-files';
import { lastFolder, rememberFolderOf } from './last-folder';

const TABLE_EXTENSIONS = 'csv tsv txt dat xlsx xls json jsonl ndjson parquet pq zip gz'.split(' ');

export async function agrees(
  window: BrowserWindow,
  action: string,
  message: string,
  detail: string,
  refusal = 'Cancel',
): Promise<boolean> {
  const options = { message, detail, buttons: [action, refusal], defaultId: 0, cancelId: 1 };
  return (await dialog.showMessageBox(window, { type: 'question', ...options })).response === 0;
}

export async function openFiles(window: BrowserWindow): Promise<SourceFile[]> {
  const defaultPath = await lastFolder();
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open prices, returns or a run',
    ...(defaultPath && { defaultPath }),
    properties: ['openFile', 'multiSelections'],
    filters: [
      { name: 'Tables and runs', extensions: [...TABLE_EXTENSIONS, RUN_FILE_EXTENSION] },
      { name: 'All files', extensions: ['*'] },
    ],
  });
  if (canceled) return [];
  await rememberFolderOf(filePaths[0]);
  return Promise.all(filePaths.map(readUserFile));
}

/** Keeps the extension when the user types another name. Not on Linux, whose dialogs differ in when they add it. */
function filtersFor(name: string): FileFilter[] {
  const extension = extname(name).slice(1);
  return extension && process.platform !== 'linux' ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [];
}

/** The window only suggests a name; the path is the one that the user chooses. */
export async function saveFile(window: BrowserWindow, file: unknown): Promise<boolean> {
  const { data } = sourceFileSchema.safeParse(file);
  if (!data) throw new VollabError({ kind: 'invalid', message: 'A file to save needs a name and its bytes.' });
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join((await lastFolder()) ?? '', basename(data.name)),
    filters: filtersFor(data.name),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return false;
  await rememberFolderOf(filePath);
  // The dialog has asked before naming a file that exists.
  await writeUserFile(filePath, data.bytes);
  return true;
}
