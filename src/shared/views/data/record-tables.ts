import type { DatasetSummary, RunSummary } from '../../records';
import { statusCell } from '../fit/tables';
import { numberCell, numberColumn, textCell, textColumn, type TableDescription } from '../tables/table';
import { formatCount, formatCreated } from '../text/format';

export function runsTable(runs: RunSummary[]): TableDescription {
  return {
    title: 'Runs',
    columns: [
      numberColumn('ID'),
      ...['Kind', 'Name', 'Series', 'Status'].map(textColumn),
      numberColumn('Warnings'),
      textColumn('Created'),
    ],
    rows: runs.map((run) => [
      numberCell(run.id, String),
      textCell(run.kind),
      textCell(run.name),
      textCell(run.series),
      run.kind === 'study' && run.status === 'converged' ? textCell('finished') : statusCell(run.status),
      numberCell(run.warningCount, formatCount),
      textCell(formatCreated(run.createdAt)),
    ]),
    notes: [],
  };
}

export function datasetsTable(datasets: DatasetSummary[]): TableDescription {
  return {
    title: 'Datasets',
    columns: [numberColumn('ID'), textColumn('Name'), numberColumn('Returns'), textColumn('Added')],
    rows: datasets.map(({ id, name, n, createdAt }) => [
      numberCell(id, String),
      textCell(name),
      n === null ? textCell('open question', 'concern') : numberCell(n, formatCount),
      textCell(formatCreated(createdAt)),
    ]),
    notes: [],
  };
}
