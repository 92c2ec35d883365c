import * as fs from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { readUserFile, writeUserFile } from '@main/hosts/user-files';
import { MAX_FILE_BYTES } from '@shared/file-limits';
import { answerText } from '@shared/transport/wire';
import { scratchFolders } from '../fixtures';

vi.mock('node:fs/promises', { spy: true });
const { createReadStream } = vi.hoisted(() => ({ createReadStream: vi.fn() }));
vi.mock('node:fs', async (original) => ({ ...(await original()), createReadStream }));

const scratch = scratchFolders();

it('refuses a file beyond the limit without reading it', async () => {
  const path = join(scratch(), 'large.csv');
  await fs.writeFile(path, '');
  await fs.truncate(path, MAX_FILE_BYTES + 1);
  await expect(readUserFile(path)).rejects.toThrow(/larger than the 256 MB/);
  for (const read of [fs.readFile, createReadStream]) expect(read).not.toHaveBeenCalled();
});

it.each([
  ['win32', /open in another program, such as Excel/],
  ['linux', /permission was denied/],
])("names the likely cause when %s won't replace a file", async (platform, cause) => {
  const spy = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform as NodeJS.Platform);
  onTestFinished(() => spy.mockRestore());
  vi.mocked(fs.rename).mockRejectedValueOnce(Object.assign(new Error(), { code: 'EPERM', syscall: 'rename' }));
  await expect(writeUserFile(join(scratch(), 'report.xlsx'), new Uint8Array(1))).rejects.toThrow(cause);
});

it('tells a browser of a result that no string can hold', () => {
  const value = { toJSON: () => 'x'.repeat(2 ** 30) };
  expect(JSON.parse(answerText({ outcome: { ok: true, value } })).outcome.failure.message).toMatch(/vollab show/);
});
