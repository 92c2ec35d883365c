import type { Command } from 'commander';
import { Refusal } from '@shared/errors';
import type { Dataset } from '@shared/records';
import { datasetsTable } from '@shared/views/data/record-tables';
import { readUserFile } from '../../user-files';
import { parseId } from '../arguments';
import { addImportOptions, importOptionsFrom } from '../import-options';
import { print, tell, type OutputFlags } from '../output';
import type { Session } from '../session';
import { writeDataset } from '../text/data';
import { resultCommand } from './command';
import { confirmDeletion, YES } from './confirm';

/** A dataset with an open question is kept and printed, but can't be analysed, so the command fails. */
function printDataset(flags: OutputFlags, dataset: Dataset): void {
  const { id, data, preview } = dataset;
  // How it is read is the result here, so only the findings are told, and in full.
  for (const { severity, message } of data?.findings ?? []) tell(severity, message);
  print(flags, dataset, (page) => writeDataset(page, dataset));
  if (!preview.problem) return;
  const { message, field } = preview.problem;
  throw new Refusal(`${message} Dataset ${id} is kept: settle this with \`vollab datasets reread ${id}\`.`, field);
}

export function addDatasetCommands(program: Command, session: Session): void {
  const datasets = program.command('datasets').description('list, add, show, reread, rename or delete stored files');
  const ofDataset = (name: string, description: string): Command =>
    resultCommand(datasets, name, description).argument('<id>', 'a dataset', parseId);

  resultCommand(datasets, 'list', 'list the datasets, newest first (the default)', true).action(async (flags) => {
    const list = await session.call('listDatasets', {});
    const hint = 'No datasets yet. Add one with `vollab datasets add FILE`, or `vollab datasets add-sample`.';
    print(flags, list, (page) => (list.length > 0 ? page.table(datasetsTable(list)) : page.sentence(hint)));
  });

  addImportOptions(resultCommand(datasets, 'add', 'keep a copy of a file, and how it is read'))
    .argument('<file>', 'prices or returns')
    .action(async (path, flags) => {
      const request = { file: await readUserFile(path), options: importOptionsFrom(flags) };
      printDataset(flags, await session.call('addDataset', request));
    });

  resultCommand(datasets, 'add-sample', 'add a simulated sample to try things on').action(async (flags) => {
    printDataset(flags, await session.call('addSampleDataset', {}));
  });

  ofDataset('show', 'print how a dataset is read').action(async (id, flags) => {
    printDataset(flags, await session.call('getDataset', { id }));
  });

  addImportOptions(ofDataset('reread', 'read a dataset again; these options replace all of its earlier ones')).action(
    async (id, flags) => {
      printDataset(flags, await session.call('rereadDataset', { id, options: importOptionsFrom(flags) }));
    },
  );

  ofDataset('rename', 'rename a dataset')
    .argument('<name>', 'its new name')
    .action(async (id, name, flags) => {
      const dataset = await session.call('renameDataset', { id, name });
      print(flags, dataset, (page) => page.sentence(`Dataset ${id} is now "${dataset.name}".`));
    });

  ofDataset('delete', 'delete a dataset for good; its runs are kept')
    .option(...YES)
    .action(async (id, flags, command) => {
      const dataset = (await session.call('listDatasets', {})).find((listed) => listed.id === id);
      if (dataset) await confirmDeletion(command, `dataset ${id} ("${dataset.name}")`, session.interrupted);
      await session.call('deleteDataset', { id });
      print(flags, { deleted: id }, (page) => page.sentence(`Deleted dataset ${id}. Its runs are kept.`));
    });
}
