import { Refusal, toFailure } from '@shared/errors';
import { readUserFile } from '../user-files';

/** The API checks what it holds. */
export async function readJsonFile(path: string): Promise<unknown> {
  const text = new TextDecoder().decode((await readUserFile(path)).bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(`${path} is not JSON (${toFailure(error).message}). Mend it there.`);
  }
}
