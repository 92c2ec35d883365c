import type { StudyRun } from '../../results/study';
import { allQuantities, focusOf, lossesOf } from '../../study/focus';
import { studyAnswer } from '../study/answer';
import { designTable, progressSentence } from '../study/design';
import { distributionCharts, distributionsBySeries, histogramsBySize } from '../study/distribution-charts';
import { usualStandpoint } from '../study/sweep';
import { accuracyTable, exclusionsTable, inferenceTable, lossTable, momentsTable } from '../study/tables';
import { choiceCharts, testCharts } from '../study/test-charts';
import { choicesTable, jointTestsTable, residualTestsTable } from '../study/test-tables';
import { exclusionCharts, trendCharts } from '../study/trend-charts';
import { chartBlock, tableBlocks, type Block, type Outline } from './outline';

function quantityBlocks(run: StudyRun, quantities: string[]): Block[] {
  const charts = quantities.map((quantity) =>
    chartBlock(() => [
      ...trendCharts(run, quantity),
      ...histogramsBySize(run, quantity),
      ...distributionCharts(distributionsBySeries(run, run.details.distributions, quantity)),
    ]),
  );
  return [
    ...charts,
    ...tableBlocks(...[accuracyTable, inferenceTable, momentsTable].map((table) => table(run, { quantities }))),
  ];
}

/** The focus in full, then the further measures, and the other quantities at the largest size. */
function resultBlocks(run: StudyRun): Block[] {
  const { plan } = run.details;
  const losses = lossesOf(plan);
  const focus = focusOf(plan).filter((name) => !losses.includes(name));
  const others = allQuantities(plan)
    .map(({ name }) => name)
    .filter((name) => !focus.includes(name) && !losses.includes(name));
  const groups = plan.cells.length > 1 ? focus.map((name) => [name]) : [focus];
  return [
    ...groups.flatMap((quantities) => quantityBlocks(run, quantities)),
    chartBlock(() => [...testCharts(run), ...choiceCharts(run), ...losses.flatMap((name) => trendCharts(run, name))]),
    ...tableBlocks(
      jointTestsTable(run),
      residualTestsTable(run),
      choicesTable(run),
      lossTable(run, { quantities: losses }),
    ),
    ...tableBlocks(
      accuracyTable(run, { quantities: others, ...usualStandpoint(run) }, 'Accuracy of the other estimates'),
    ),
    ...tableBlocks(exclusionsTable(run)),
    chartBlock(() => exclusionCharts(run)),
  ];
}

export function studyOutline(run: StudyRun): Outline {
  const { study, cells, warnings } = run.result;
  return {
    facts: [study.description, progressSentence(run.result)].filter(Boolean),
    ...studyAnswer(run),
    warnings,
    warningsTitle: 'Warnings',
    blocks: [...tableBlocks(designTable(run.details.plan)), ...(cells.length > 0 ? resultBlocks(run) : [])],
  };
}
