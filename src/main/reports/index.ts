import type { DataFormat, ExportedFile, ReportFormat } from '@shared/operations/reports';
import type { Run } from '@shared/records';
import { counted } from '@shared/views/format';
import { dataColumns } from './data';
import { writeData, writeReport } from './formats';
import { repeatCommands } from './repeat';
import { reportOf, type Report } from './report';

export type ExportTarget = { content: 'report'; format: ReportFormat } | { content: 'data'; format: DataFormat };

export interface ExportJob {
  run: Run;
  /** As it was stored with the run. */
  request: object;
  target: ExportTarget;
  fontFolder: string;
}

/** A table of data doesn't show the run's warnings, so whoever asks for one is told that there are some. */
function doubts({ alarm, warnings }: Report, { content }: ExportTarget): string[] {
  const unseen = content === 'data' && warnings.length > 0;
  return [
    ...(alarm ? [alarm] : []),
    ...(unseen ? [`The run has ${counted(warnings.length, 'warning')}: see its report.`] : []),
  ];
}

export async function exportRun({ run, request, target, fontFolder }: ExportJob): Promise<ExportedFile> {
  const report = reportOf(run, repeatCommands(run, request));
  const { bytes, notes } = await (target.content === 'report'
    ? writeReport(report, target.format, fontFolder)
    : writeData(dataColumns(run), report, target.format));
  return { base64: Buffer.from(bytes).toString('base64'), notes: [...doubts(report, target), ...notes] };
}
