import type { Command } from 'commander';
import { isRunFile, RUN_FILE_EXTENSION } from '@shared/operations/run-files';
import { readUserFile } from '../../user-files';
import { parseId } from '../arguments';
import { print } from '../output';
import type { Session } from '../session';
import { resultCommand } from './command';
import { FORCE, outFile } from './out-file';

export function addRunFileCommands(program: Command, session: Session): void {
  const exporting = resultCommand(program, 'export', 'write a whole run to a file, for `import` elsewhere')
    .argument('<id>', 'a run', parseId)
    .requiredOption('--out <file>', `a name that ends in .${RUN_FILE_EXTENSION}`)
    .option(...FORCE);
  exporting.action(async (id, flags) => {
    const { out, force } = flags;
    if (!isRunFile(out)) exporting.error(`error: --out must end in .${RUN_FILE_EXTENSION}`);
    const write = await outFile(out, force);
    const bytes = Buffer.from((await session.call('exportRun', { id })).base64, 'base64');
    await write(bytes);
    print(flags, { id, file: out, bytes: bytes.length }, (page) => page.sentence(`Wrote run ${id} to ${out}.`));
  });

  resultCommand(program, 'import', 'keep a run that `export` wrote')
    .argument('<file>', `a .${RUN_FILE_EXTENSION} file`)
    .action(async (path, flags) => {
      const { id, kind, name, status } = await session.call('importRun', { file: await readUserFile(path) });
      print(flags, { id, kind, name, status }, (page) => page.sentence(`Imported "${name}" as run ${id}.`));
    });
}
