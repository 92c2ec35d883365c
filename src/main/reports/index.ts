import type { DataFormat, ExportedFile, ReportFormat } from '@shared/operations/reports';
import type { Run } from '@shared/records';
import type { StudyPreset } from '@shared/results/study';
import { counted } from '@shared/views/text/format';
import { warningNames } from '@shared/views/text/warnings';
import { combinedReport, type Covering } from './combined';
import { dataColumns } from './data';
import { unpackTable, type PackedTable } from './data/packed';
import { tableOfColumns } from './data/table';
import { writeData, writeReport } from './formats';
import { repeatListings } from './repeat';
import { reportOf, type Report } from './report';

export type ExportTarget = { content: 'report'; format: ReportFormat } | { content: 'data'; format: DataFormat };

export interface ExportJob {
  run: Run;
  /** As it was stored with the run. */
  request: object;
  target: ExportTarget;
  presets: StudyPreset[];
  /** A study's data, which aren't part of its record. */
  replications: PackedTable | null;
  fontFolder: string;
}

/** A table of data doesn't show the run's warnings, so whoever asks for one is told that there are some. */
function doubts({ alarm, blocks }: Report, { content }: ExportTarget): string[] {
  const unseen = content === 'data' ? blocks.flatMap((block) => (block.type === 'warnings' ? block.warnings : [])) : [];
  return [
    ...(alarm ? [alarm] : []),
    ...(unseen.length > 0
      ? [`The run has ${counted(unseen.length, 'warning')}, which its report spells out. ${warningNames(unseen)}.`]
      : []),
  ];
}

export async function exportRun(job: ExportJob): Promise<ExportedFile> {
  const { run, request, target, presets, replications, fontFolder } = job;
  const report = reportOf(run, repeatListings(run, request, presets));
  const { bytes, notes } = await (target.content === 'report'
    ? writeReport(report, target.format, fontFolder)
    : writeData(
        replications ? unpackTable(replications) : tableOfColumns(dataColumns(run), target.format),
        report,
        target.format,
      ));
  return { base64: Buffer.from(bytes).toString('base64'), notes: [...doubts(report, target), ...notes] };
}

export interface CombinedJob extends Covering {
  /** Each with the request that was stored with it. */
  parts: Pick<ExportJob, 'run' | 'request'>[];
  format: ReportFormat;
  presets: StudyPreset[];
  fontFolder: string;
}

export async function exportCombined({
  parts,
  format,
  presets,
  fontFolder,
  ...covering
}: CombinedJob): Promise<ExportedFile> {
  const listed = parts.map(({ run, request }) => ({ run, listings: repeatListings(run, request, presets) }));
  const report = combinedReport(listed, covering);
  const { bytes, notes } = await writeReport(report, format, fontFolder);
  return { base64: Buffer.from(bytes).toString('base64'), notes: [...(report.alarm ? [report.alarm] : []), ...notes] };
}
