import { Refusal } from '@shared/errors';
import type { Decision, Finding, ImportOptions, ImportPreview } from '@shared/import';
import type { ProgressListener } from '@shared/transport/progress';
import { OPTION_LABELS, setting, type Option } from './wording';

export type Choices = Decision['choices'];

/** The options that act before there is a table. */
export const READING_OPTIONS: Option[] = ['separator', 'encoding', 'sheet', 'member'];
const TABLE_OPTIONS: Option[] = [
  'column',
  'groupBy',
  'dateColumn',
  'headerRow',
  ...READING_OPTIONS,
  'series',
  'missing',
];

export const choicesOf = (names: readonly string[]): Choices => names.map((name) => ({ value: name, label: name }));

export const labelledChoices = (labels: Record<string, string>): Choices =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

/** What the user asked for, and all that the importer decides and finds while it reads one file. */
export class Journal {
  readonly findings: Finding[] = [];
  /** Filled in stage by stage, so that a refusal leaves it as far as the importer got. */
  readonly preview: ImportPreview = {
    header: [],
    rows: [],
    rowCount: 0,
    dateColumn: null,
    valueColumns: [],
    otherColumns: [],
    decisions: [],
    problem: null,
  };

  constructor(
    readonly options: ImportOptions,
    private readonly onProgress?: ProgressListener,
  ) {}

  /** An option that is settled for each of several series lists each different outcome. */
  decide(option: Option, outcome: string, choices: Choices): void {
    const earlier = this.preview.decisions.find((decision) => decision.option === option)?.outcome;
    const outcomes = new Set([...(earlier?.split('; ') ?? []), outcome]);
    this.redecide(option, [...outcomes].join('; '), choices);
  }

  /** Leaves the option open, and gives the refusal to throw. */
  question(option: Option, message: string, choices: Choices): Refusal {
    this.redecide(option, null, choices);
    return new Refusal(message, option);
  }

  /** A file that yields nothing may be hopeless, or may be read with the wrong override. */
  deadEnd(message: string, suspects = TABLE_OPTIONS): Refusal {
    const override = suspects.find((option) => this.options[option] !== undefined);
    return override ? new Refusal(`${message} Check ${setting(override)}.`, override) : new Refusal(message);
  }

  note(code: string, message: string): void {
    this.find({ code, severity: 'note', message });
  }

  warn(code: string, message: string): void {
    this.find({ code, severity: 'warning', message });
  }

  progress(stage: string, done: number, total: number): void {
    this.onProgress?.({ stage, done, total });
  }

  /** For a loop over rows: reports only now and then. */
  tick(stage: string, done: number, total: number): void {
    if (done % 65_536 === 65_535) this.progress(stage, done, total);
  }

  sentences(): string[] {
    return this.preview.decisions.map(({ label, outcome }) => `${label}: ${outcome}.`);
  }

  private find(finding: Finding): void {
    if (!this.findings.some(({ message }) => message === finding.message)) this.findings.push(finding);
  }

  /** Replaces what was said of the option before. */
  redecide(option: Option, outcome: string | null, choices: Choices): void {
    const { decisions } = this.preview;
    const earlier = decisions.findIndex((decision) => decision.option === option);
    decisions[earlier < 0 ? decisions.length : earlier] = { option, label: OPTION_LABELS[option], outcome, choices };
  }
}
