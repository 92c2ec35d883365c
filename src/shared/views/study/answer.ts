// What a study opens with: a few figures of its leading quantity, and whether to trust them.
import type { StudyRun } from '../../results/study';
import { focusOf, leadingQuantity, lossesOf } from '../../study/focus';
import { valuesText } from '../../study/grid';
import type { QuantityStatistics, StudyCell } from '../../study/statistics';
import { excludedCount } from '../../study/warnings';
import type { Headline, Outline } from '../outlines/outline';
import { counted, formatCount, formatFixed, formatLevel, formatNumber } from '../text/format';
import { cellRows } from './cell-table';
import { seriesOf } from './series';
import { placeText, sizeText, sweptParameter, usualStandpoint } from './sweep';

const ENOUGH_POWER = 0.8;
/** Intervals are called wrong if their coverage is off by this much, and by three Monte Carlo errors. */
const COVERAGE_SLACK = 0.02;
const MOST_LEFT_OUT = 0.05;
const FEW_REPLICATIONS = 100;

/** A quantity in a cell of the largest size. */
type Found = QuantityStatistics & { quantity: string; series: string; cell: StudyCell };

/** A finding is a headline, a clause of the verdict, or both. */
interface Finding {
  headline?: Headline;
  clause?: string;
  doubt?: string;
}

const percent = (share: number | null): string => `${formatFixed(100 * Number(share), 1)}%`;
const figure = (value: number | null): string => formatNumber(Number(value), 3);
const atPoint = ({ cell }: Found): string => (cell.point ? ` at ${valuesText(cell.point)}` : '');
const least = <Item>(items: Item[], score: (item: Item) => number): Item | undefined =>
  items.toSorted((a, b) => score(a) - score(b)).at(0);

function foundOf(run: StudyRun, quantity: string): Found[] {
  return cellRows(run, { sampleSize: usualStandpoint(run).sampleSize }, quantity)
    .filter(({ cell }) => cell.used > 0)
    .map((row) => ({ ...row, ...row.cell.statistics[quantity], quantity }));
}

/** Only of a null value that the study states. */
function rejections({ result: { study } }: StudyRun, own: Found[]): Finding[] {
  const level = formatLevel(study.level);
  const tested = own.filter(({ rejectionRate, truth }) => rejectionRate !== null && truth !== null);
  const alternatives = tested.filter(({ truth, nullValue }) => truth !== nullValue);
  const enough = alternatives.filter(({ rejectionRate }) => Number(rejectionRate) >= ENOUGH_POWER);
  // The nearest alternative that the test can tell, or failing that its best.
  const power =
    least(enough, ({ truth, nullValue }) => Math.abs(Number(truth) - Number(nullValue))) ??
    least(alternatives, ({ rejectionRate }) => -Number(rejectionRate));
  const isStated = ({ quantity }: Found): boolean =>
    Object.keys(study.nullValues).some((name) => quantity === name || quantity.endsWith(`.${name}`));
  const size = least(
    tested.filter((each) => each.truth === each.nullValue && isStated(each)),
    ({ rejectionRate }) => -Math.abs(Number(rejectionRate) - study.level),
  );
  const shown = [size, power].filter((each) => each !== undefined);
  if (shown.length === 0) return [];
  const when = (each: Found): string =>
    each === size ? 'when that is true' : `when it is ${+Number(each.truth).toPrecision(6)}`;
  const claim = `${shown[0].quantity} = ${shown[0].nullValue}`;
  const rates = shown.map((each) => `${percent(each.rejectionRate)} of samples ${when(each)}`);
  return [
    { clause: `a ${level} z-test rejects ${claim} in ${rates.join(', and in ')}` },
    ...shown.map((each) => ({
      headline: {
        label: `${each === size ? 'Size' : 'Power'} at ${level}`,
        value: percent(each.rejectionRate),
        note: each.cell.point ? atPoint(each).trim() : `of the test of ${claim}`,
      },
    })),
  ];
}

/** Over a grid, where the bias is largest. */
function accuracy(own: Found[]): Finding[] {
  const worst = least(own, ({ bias }) => -Math.abs(bias ?? 0));
  if (!worst) return [];
  const { quantity, bias, rmse, errors, truth, quantiles } = worst;
  if (bias === null) {
    const median = quantiles[3] === null ? 'infinite' : figure(quantiles[3]);
    const note = truth === null ? 'it has no true value' : `the truth is ${figure(truth)}`;
    return [
      {
        headline: { label: `Median ${quantity}`, value: median, note },
        clause: `the median estimate of ${quantity} is ${median}${atPoint(worst)}`,
      },
    ];
  }
  const error = errors.bias === null ? '' : `± ${formatNumber(errors.bias, 2)}`;
  const bounded = own.length > 1 ? 'of up to' : 'of';
  return [
    {
      headline: {
        label: own.length > 1 ? 'Largest bias' : `Bias of ${quantity}`,
        value: figure(bias),
        note:
          own.length > 1
            ? `${error}${atPoint(worst)}`
            : [error, `the truth is ${formatNumber(Number(truth))}`].filter(Boolean).join('; '),
      },
      clause: `${quantity} has a bias ${bounded} ${figure(bias)}${own.length > 1 ? '' : ` and an RMSE of ${figure(rmse)}`}`,
    },
    ...(own.length > 1
      ? []
      : [{ headline: { label: `RMSE of ${quantity}`, value: figure(rmse), note: placeText(worst.cell) } }]),
  ];
}

/** Several estimators at one point, without the oracle. */
function rivalry(all: Found[], statistic: 'rmse' | 'mean', subject: string): Finding[] {
  const rivals = all.filter((each) => each[statistic] !== null && each.cell.estimator !== 'oracle');
  const [best, worst] = [1, -1].map((sign) => least(rivals, (each) => sign * Number(each[statistic])));
  if (!best || !worst || best.cell.label === worst.cell.label) return [];
  const [low, high] = [best, worst].map((each) => `${figure(each[statistic])} for ${each.series}`);
  return [
    {
      headline: {
        label: `Least ${subject.split(' of ')[0]}`,
        value: figure(best[statistic]),
        note: best.series + atPoint(best),
      },
      clause: `the ${subject} runs from ${low} to ${high}${atPoint(best)}`,
    },
  ];
}

/** The headline is of the leading quantity, and the doubt of the worst in the focus. */
function coverage(run: StudyRun, own: Found[]): Finding[] {
  const { level } = run.result.study;
  const miss = ({ coverage }: Found): number => Math.abs(Number(coverage) - 1 + level);
  const isWrong = (each: Found): boolean =>
    miss(each) > Math.max(COVERAGE_SLACK, 3 * Math.sqrt((level * (1 - level)) / each.tested));
  const covered = (list: Found[]): Found[] => list.filter((each) => each.coverage !== null);
  const shown = least(covered(own), (each) => -miss(each));
  const inFocus = covered(focusOf(run.details.plan).flatMap((quantity) => foundOf(run, quantity)));
  const wrong = least(inFocus.filter(isWrong), (each) => -miss(each));
  const nominal = formatLevel(1 - level);
  const by = seriesOf(run.details.plan).length > 1 ? ` by ${wrong?.series}` : '';
  return [
    {
      headline: shown && {
        label: own.length > 1 ? 'Worst coverage' : 'Coverage',
        value: percent(shown.coverage),
        note: `of ${nominal} intervals${atPoint(shown)}`,
        tone: isWrong(shown) ? 'concern' : undefined,
      },
      doubt:
        wrong && `${nominal} intervals for ${wrong.quantity}${by} cover ${percent(wrong.coverage)}${atPoint(wrong)}`,
    },
  ];
}

function choice(run: StudyRun): Finding[] {
  const truths = cellRows(run, { sampleSize: usualStandpoint(run).sampleSize }).flatMap(
    ({ cell: { chosen, point } }) => (chosen?.isTruth && chosen.compared > 0 ? { ...chosen, point } : []),
  );
  const hardest = least(truths, ({ bic }) => Number(bic.rate));
  if (!hardest) return [];
  const note = `AIC ${percent(hardest.aic.rate)}${hardest.point ? `; at ${valuesText(hardest.point)}, its worst` : ''}`;
  return [{ headline: { label: 'BIC picks the truth', value: percent(hardest.bic.rate), note } }];
}

function soundness({ result: { cells, completed, warnings } }: StudyRun): Finding[] {
  const used = cells.reduce((total, cell) => total + cell.used, 0);
  const worst = least(cells, (cell) => cell.used) ?? cells[0];
  const lost = excludedCount(worst) / completed;
  const note = `${formatCount(used)} of ${counted(cells.length * completed, 'fit')}`;
  // Rounded down, so that 100% means all.
  const value = percent(Math.floor((1000 * used) / (cells.length * completed)) / 1000);
  return [
    { headline: { label: 'Fits used', value, note, tone: lost > MOST_LEFT_OUT ? 'concern' : undefined } },
    {
      doubt:
        lost > MOST_LEFT_OUT
          ? `${percent(lost)} of fits by ${worst.label} are left out at ${placeText(worst)}, which flatters the rest`
          : '',
    },
    { doubt: warnings.some(({ code }) => code === 'missed-peaks') ? 'some searches missed the highest peak' : '' },
    {
      doubt: completed < FEW_REPLICATIONS ? `with only ${counted(completed, 'replication')} the figures are rough` : '',
    },
  ];
}

function trustSentence({ result: { cells } }: StudyRun, own: Found[], doubts: string[]): string {
  if (doubts.length > 0) return `Take care: ${doubts.join('; ')}.`;
  const left = cells.some(excludedCount) ? 'few fits are left out' : 'no fit is left out';
  return own.some((each) => each.coverage !== null)
    ? `Nothing shows the intervals to be wrong, and ${left}.`
    : `In all, ${left}.`;
}

/** By default of the study's leading quantity. Several fits are compared, and the rest is of the first. */
export function studyAnswer(
  run: StudyRun,
  quantity = leadingQuantity(run.details.plan),
): Pick<Outline, 'headlines' | 'verdict'> {
  const { cells, completed } = run.result;
  const { plan } = run.details;
  if (cells.length === 0) return {};
  if (!cells.some(({ used }) => used > 0))
    return { verdict: { sentence: 'Not one replication can be used. The warnings say why.', tone: 'danger' } };
  const all = foundOf(run, quantity);
  const own = all.filter(({ series }) => series === all[0].series);
  const whose = seriesOf(plan).length > 1 ? own.at(0)?.series : undefined;
  const losses = lossesOf(plan);
  const rivals = sweptParameter(run)
    ? []
    : [
        ...(losses.includes(quantity) ? [] : rivalry(all, 'rmse', `RMSE of ${quantity}`)),
        ...(losses.length === 1 ? rivalry(foundOf(run, losses[0]), 'mean', 'forecast loss') : []),
      ];
  const ofOwn = [...rejections(run, own), ...accuracy(own).slice(0, rivals.length > 0 ? 1 : 2), ...coverage(run, own)];
  const named = ofOwn.map(({ headline, ...rest }) => ({
    ...rest,
    headline: headline && { ...headline, note: [rivals.length > 0 && whose, headline.note].filter(Boolean).join(': ') },
  }));
  const checks = soundness(run);
  const headlinesOf = (findings: Finding[]): Headline[] => findings.flatMap(({ headline }) => headline ?? []);
  const clauses = (rivals.length > 0 ? rivals : ofOwn).flatMap(({ clause }) => clause ?? []);
  const doubts = [...ofOwn, ...checks].flatMap(({ doubt }) => doubt || []);
  const by = whose && rivals.length === 0 ? ` by ${whose}` : '';
  const sentences = [
    ...(run.status === 'unfinished' ? [`From the first ${formatCount(completed)} replications alone.`] : []),
    `At ${sizeText(usualStandpoint(run).sampleSize)}${by}, ${clauses.join('; ') || `no estimate of ${quantity} is left`}.`,
    trustSentence(run, own, doubts),
  ];
  return {
    headlines: [...headlinesOf([...rivals, ...named, ...choice(run)]).slice(0, 5), ...headlinesOf(checks)],
    verdict: {
      sentence: sentences.join(' '),
      tone: doubts.length > 0 || run.status === 'unfinished' ? 'concern' : 'fine',
    },
  };
}
