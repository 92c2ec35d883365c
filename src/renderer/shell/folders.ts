// Files from a drop or a folder. One that can't be read is passed on with its fault, so that it spoils nothing else.
import { Refusal, toFailure } from '@shared/errors';
import { isDataFile, type BatchFile } from '@shared/operations/batches';
import { readBrowserFile } from '../bridge/browser-files';

const read = (file: File): Promise<BatchFile> =>
  readBrowserFile(file).catch((error: unknown) => ({ name: file.name, fault: toFailure(error).message }));

const byName = (a: File, b: File): number => Number(a.name > b.name) - Number(a.name < b.name);

/** Without those of its own folders. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A reader gives a hundred at a time, and then none.
  for (let known = -1; entries.length > known;) {
    known = entries.length;
    entries.push(...(await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  const wanted = entries.filter(({ isFile, name }) => isFile && isDataFile(name)) as FileSystemFileEntry[];
  const files = wanted.map((entry) => new Promise<File>((resolve, reject) => entry.file(resolve, reject)));
  return (await Promise.all(files)).sort(byName);
}

function refuseNone(files: File[]): Promise<BatchFile[]> {
  if (files.length > 0) return Promise.all(files.map(read));
  throw new Refusal('The folder has no data file in it. Choose the folder that holds the files.');
}

/** It must be called during the drop, after which the browser forgets the items. */
export async function droppedFiles({ items }: DataTransfer): Promise<BatchFile[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesIn(entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
  return refuseNone((await Promise.all(found)).flat());
}

/** None if the user cancels. */
export async function chooseFolder(): Promise<BatchFile[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true, hidden: true });
  document.body.append(input);
  const { type } = await new Promise<Event>((resolve) => {
    input.addEventListener('change', resolve);
    input.addEventListener('cancel', resolve);
    input.click();
  });
  input.remove();
  if (type === 'cancel') return [];
  const isOwn = ({ name, webkitRelativePath }: File): boolean =>
    webkitRelativePath.split('/').length <= 2 && isDataFile(name);
  return refuseNone([...(input.files ?? [])].filter(isOwn).sort(byName));
}
