import type { DataFormat, ReportFormat } from '@shared/operations/reports';
import type { DataTable } from './data/table';
import type { Report, Written } from './report';

const whole = (content: string | Uint8Array): Written => ({
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  notes: [],
});

/** Each format's libraries load only when it is asked for. */
export async function writeReport(report: Report, format: ReportFormat, fontFolder: string): Promise<Written> {
  switch (format) {
    case 'html':
      return whole((await import('./html')).htmlReport(report));
    case 'pdf':
      return (await import('./pdf')).pdfReport(report, fontFolder);
    case 'xlsx':
      return whole(await (await import('./sheets/xlsx')).xlsxReport(report));
    case 'csv':
      return whole((await import('./sheets/csv')).csvReport(report));
    case 'tex':
      return (await import('./latex')).latexReport(report);
  }
}

export async function writeData(table: DataTable, report: Report, format: DataFormat): Promise<Written> {
  if (format === 'csv') return whole((await import('./sheets/csv')).csvData(table));
  return whole(await (await import('./sheets/xlsx')).xlsxData(table, report));
}
