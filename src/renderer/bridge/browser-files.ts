import { MAX_FILE_BYTES, tooLarge } from '@shared/file-limits';
import type { SourceFile } from '@shared/import';

/** Long enough for any browser to have begun the download. */
const DOWNLOAD_LIFE_MS = 60_000;

/** Reads a file that was chosen or dropped. */
export async function readBrowserFile(file: File): Promise<SourceFile> {
  if (file.size > MAX_FILE_BYTES) throw tooLarge(file.name);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export async function chooseFiles(): Promise<SourceFile[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, hidden: true });
  // Safari can collect an input that isn't in the document before it reports the choice.
  document.body.append(input);
  await new Promise((resolve) => {
    input.addEventListener('change', resolve);
    input.addEventListener('cancel', resolve);
    input.click();
  });
  input.remove();
  return Promise.all([...(input.files ?? [])].map(readBrowserFile));
}

/** A browser doesn't say whether the user kept a download. */
export function download({ name, bytes }: SourceFile): true {
  const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
  return true;
}
