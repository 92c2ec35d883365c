import { extname } from 'node:path';
import type { Command } from 'commander';
import { DATA_FORMATS, REPORT_FORMATS } from '@shared/operations/reports';
import { parseId } from '../arguments';
import { print, tell } from '../output';
import type { Session } from '../session';
import { resultCommand } from './command';
import { FORCE, outFile } from './out-file';

const extensions = (formats: readonly string[]): string => formats.map((format) => `.${format}`).join(', ');

function formatOf<Format extends string>(command: Command, formats: readonly Format[]): Format {
  const { out, data } = command.opts();
  const extension = extname(out).slice(1).toLowerCase();
  const format = formats.find((name) => name === (extension === 'htm' ? 'html' : extension));
  return (
    format ?? command.error(`error: ${data ? 'with --data, ' : ''}--out must end in one of ${extensions(formats)}`)
  );
}

export function addReportCommands(program: Command, session: Session): void {
  const command = resultCommand(program, 'report', "write a run's report, or its data, to a file")
    .argument('<id>', 'a run', parseId)
    .requiredOption('--out <file>', `the format follows the extension: ${extensions(REPORT_FORMATS)}`)
    .option('--data', `the run's series in place of its report, as ${extensions(DATA_FORMATS)}`)
    .option(...FORCE);
  command.action(async (id, flags) => {
    const { out, data, force } = flags;
    const format = formatOf(command, data ? DATA_FORMATS : REPORT_FORMATS);
    const write = await outFile(out, force);
    const { base64, notes } = await (data
      ? session.call('exportData', { id, format: formatOf(command, DATA_FORMATS) })
      : session.call('report', { id, format }));
    const bytes = Buffer.from(base64, 'base64');
    await write(bytes);
    for (const note of notes) tell('warning', note);
    print(flags, { id, file: out, format, bytes: bytes.length, warnings: notes }, (page) =>
      page.sentence(`Wrote the ${data ? 'data' : 'report'} of run ${id} to ${out}.`),
    );
  });
}
