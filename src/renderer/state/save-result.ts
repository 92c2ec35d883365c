import type { RequestOf } from '@shared/api';
import type { DataFormat, ExportedFile, ReportFormat } from '@shared/operations/reports';
import type { Outcome, Run } from '@shared/records';
import type { Exclusions } from '@shared/study/schema';
import { outcomeOf } from '@shared/transport/outcome';
import { bridge } from '../bridge';
import { alerts } from './alerts.svelte';
import { tasks } from './tasks.svelte';

const stemOf = ({ kind, id }: Run): string => `vollab-${kind}-${id}`;

function stemFrom(title: string, fallback: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [fallback];
  return `vollab-${[...words.join('-')].slice(0, 60).join('')}`;
}

function asShown(run: Run): { id: number; exclusions?: Exclusions } {
  return { id: run.id, ...(run.kind === 'study' && { exclusions: run.result.study.exclusions }) };
}

async function save(what: string, name: string, content: Outcome<Uint8Array>): Promise<void> {
  const outcome = content.ok ? await bridge.saveFile({ name, bytes: content.value }) : content;
  alerts.unwrap(`The ${what} could not be saved`, outcome);
}

function bytesOf(outcome: Outcome<ExportedFile>): Outcome<Uint8Array> {
  if (!outcome.ok) return outcome;
  const text = atob(outcome.value.base64);
  return { ok: true, value: new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)) };
}

/** Saves the document that the command line prints with `--json`. */
export function saveResult(run: Run): Promise<void> {
  const value = new TextEncoder().encode(`${JSON.stringify(run.result, null, 2)}\n`);
  return save('result', `${stemOf(run)}.json`, { ok: true, value });
}

export async function saveReport(run: Run, format: ReportFormat): Promise<void> {
  const made = await tasks.call('Writing the report', 'report', { ...asShown(run), format });
  return save('report', `${stemOf(run)}.${format}`, bytesOf(made));
}

export async function saveCombinedReport(request: RequestOf<'combinedReport'>): Promise<void> {
  const made = await tasks.call('Writing the report', 'combinedReport', request);
  return save('report', `${stemFrom(request.title ?? '', 'report')}.${request.format}`, bytesOf(made));
}

export async function saveData(run: Run, format: DataFormat): Promise<void> {
  const made = await tasks.call('Writing the data', 'exportData', { ...asShown(run), format });
  return save('data', `${stemOf(run)}-data.${format}`, bytesOf(made));
}

export async function saveRunFile({ id }: Run): Promise<void> {
  const made = await tasks.call('Writing the run file', 'exportRun', { id });
  return save('run file', made.ok ? made.value.name : '', bytesOf(made));
}

export async function savePicture(title: string, draw: () => Promise<Uint8Array>): Promise<void> {
  return save('chart', `${stemFrom(title, 'chart')}.png`, await outcomeOf(draw));
}
