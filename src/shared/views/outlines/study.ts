import type { StudyRun } from '../../results/study';
import { allQuantities, focusOf } from '../../study/focus';
import { designTable, progressSentence } from '../study/design';
import { distributionCharts, distributionsBySeries } from '../study/distribution-charts';
import { accuracyTable, exclusionsTable, inferenceTable, momentsTable } from '../study/tables';
import { exclusionCharts, trendCharts } from '../study/trend-charts';
import { chartBlock, tableBlocks, type Block, type Outline } from './outline';

function quantityBlocks(run: StudyRun, quantities: string[]): Block[] {
  const charts = quantities.map((quantity) =>
    chartBlock(() => [
      ...trendCharts(run, quantity),
      ...distributionCharts(distributionsBySeries(run, run.details.distributions, quantity)),
    ]),
  );
  return [
    ...tableBlocks(...[accuracyTable, momentsTable, inferenceTable].map((table) => table(run, { quantities }))),
    ...charts,
  ];
}

/** The focus in full, and the other quantities at the largest size. */
function resultBlocks(run: StudyRun): Block[] {
  const { plan } = run.details;
  const focus = focusOf(plan);
  const others = allQuantities(plan)
    .map(({ name }) => name)
    .filter((name) => !focus.includes(name));
  const groups = plan.cells.length > 1 ? focus.map((name) => [name]) : [focus];
  const sampleSize = Math.max(...plan.study.sizes);
  return [
    ...tableBlocks(exclusionsTable(run)),
    ...exclusionCharts(run).map((chart) => chartBlock(() => [chart])),
    ...groups.flatMap((quantities) => quantityBlocks(run, quantities)),
    ...tableBlocks(accuracyTable(run, { quantities: others, sampleSize }, 'Accuracy of the other estimates')),
  ];
}

export function studyOutline(run: StudyRun): Outline {
  const { study, cells, warnings } = run.result;
  return {
    facts: [study.description, progressSentence(run.result)].filter(Boolean),
    warnings,
    warningsTitle: 'Warnings',
    blocks: [...tableBlocks(designTable(run.details.plan)), ...(cells.length > 0 ? resultBlocks(run) : [])],
  };
}
