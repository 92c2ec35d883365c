import { extname } from 'node:path';
import { Option, type Command, type OptionValues } from 'commander';
import { Refusal } from '@shared/errors';
import { DATA_FORMATS, REPORT_FORMATS } from '@shared/operations/reports';
import { readUserFile } from '../../user-files';
import { parseId, repeated } from '../arguments';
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

async function notesOf({ notes, notesFile }: OptionValues): Promise<string | undefined> {
  if (notesFile === undefined) return notes;
  const { bytes } = await readUserFile(notesFile);
  try {
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new Refusal(`${notesFile} is not plain text in UTF-8. Save the notes as that.`);
  }
}

export function addReportCommands(program: Command, session: Session): void {
  const command = resultCommand(
    program,
    'report',
    "write a run's report or data, or one report of several runs, to a file",
  )
    .argument('<id...>', 'a run, or several', repeated(parseId))
    .requiredOption('--out <file>', `the format follows the extension: ${extensions(REPORT_FORMATS)}`)
    .addOption(
      new Option('--data', `the run's series in place of its report, as ${extensions(DATA_FORMATS)}`).conflicts([
        'title',
        'notes',
        'notesFile',
      ]),
    )
    .option('--title <text>', "the report's title")
    .addOption(new Option('--notes <text>', 'your own notes, for its first page').conflicts('notesFile'))
    .option('--notes-file <file>', 'the same from a text file, a paragraph to a line')
    .option(...FORCE);
  command.action(async (ids: number[], flags) => {
    const { out, data, force, title } = flags;
    const [id] = ids;
    if (data && ids.length > 1) command.error('error: --data takes one run');
    const format = formatOf(command, data ? DATA_FORMATS : REPORT_FORMATS);
    const own = await notesOf(flags);
    const write = await outFile(out, force);
    const { base64, notes } = await (data
      ? session.call('exportData', { id, format: formatOf(command, DATA_FORMATS) })
      : ids.length > 1 || title !== undefined || own !== undefined
        ? session.call('combinedReport', { ids, title, notes: own, format })
        : session.call('report', { id, format }));
    const bytes = Buffer.from(base64, 'base64');
    await write(bytes);
    for (const note of notes) tell('warning', note);
    print(
      flags,
      { id, ...(ids.length > 1 && { ids }), file: out, format, bytes: bytes.length, warnings: notes },
      (page) =>
        page.sentence(
          `Wrote the ${data ? 'data' : 'report'} of run${ids.length > 1 ? 's' : ''} ${ids.join(', ')} to ${out}.`,
        ),
    );
  });
}
