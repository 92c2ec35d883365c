import { correlationSpecOf } from '@shared/correlation/spec';
import { Refusal, toFailure } from '@shared/errors';
import { regressorsOf } from '@shared/models/auto';
import { recipeTitle } from '@shared/models/recipe';
import { rivalNamed, USUAL_RIVALS } from '@shared/models/rivals';
import { isRangeMeasure, type Regressor } from '@shared/models/spec';
import type { RankingRun } from '@shared/records';
import type { BacktestDetails } from '@shared/results/backtest';
import type { Warning, WarningCode } from '@shared/results/common';
import type { RankingResult, Rival } from '@shared/results/ranking';
import { checkBacktestSize } from '@shared/risk/limits';
import {
  backtestSettingsSchema,
  recipeSchema,
  windowFor,
  type BacktestSettings,
  type RankRequest,
  type Recipe,
} from '@shared/risk/requests';
import { canonicalJson } from '@shared/values/canonical';
import type { Context } from '../context';
import { observeEach } from '../data/observations';
import type { RegressorField } from '../data/regressors';
import { timingWarnings } from '../fits/correlation';
import { recordRun } from '../runs/record-run';
import { together } from '../workers/together';
import { scored } from './backtest';
import { distrustOf } from './backtest-warnings';
import { inCommon } from './compare-backtests';
import { loadFor, observePosition, type Position } from './holdings';
import { trackOf } from './trial';

const UNRANKED = {
  qlike: null,
  pValue: null,
  inConfidenceSet: false,
  violations: null,
  kupiec: null,
  quantileLoss: null,
};
/** The warnings of a backtest that are about its model, and not about the data or the design. */
const OF_THE_MODEL: WarningCode[] = [
  'stabilised',
  'filter-breakdown',
  'implausible-risk',
  'failed-refits',
  'missing-forecasts',
  'non-invertible',
  'not-identified',
  'look-ahead',
];

type Entrant = Pick<Rival, 'title' | 'recipe' | 'warnings' | 'reason'> & {
  details?: BacktestDetails;
  general?: Warning[];
};

function rivalsOf({ rivals, ...request }: RankRequest): Recipe[] {
  const stated = rivals ?? USUAL_RIVALS.map((name) => recipeSchema.parse(rivalNamed(name)));
  const recipes = stated.map((rival) =>
    recipeSchema.parse({ ...rival, ...(!rival.correlation && correlationSpecOf(request)) }),
  );
  const distinct = [...new Map(recipes.map((recipe) => [canonicalJson(recipe), recipe])).values()];
  if (distinct.length < 2) throw new Refusal('A ranking needs two different models or more. Add one.', 'rivals');
  return distinct;
}

/** A model that can't be backtested spoils only its own row. */
async function enter(
  recipe: Recipe,
  position: Position,
  settings: BacktestSettings,
  context: Context,
): Promise<Entrant> {
  const entrant = {
    title: `${recipeTitle(recipe)}${recipe.stable === 'never' ? ', never stabilised' : ''}`,
    recipe,
    warnings: [],
  };
  try {
    const track = await trackOf(position, recipe, settings, context);
    const result = await scored(position, { recipe }, settings, track, context);
    const warnings = result.warnings.filter(({ code }) => OF_THE_MODEL.includes(code));
    const distrust = distrustOf(result);
    if (distrust) return { ...entrant, warnings, reason: `${distrust}.` };
    const general = result.warnings.filter(
      ({ code }) => code !== 'undefined-statistic' && !OF_THE_MODEL.includes(code),
    );
    return { ...entrant, warnings, details: track.byLevel[0], general };
  } catch (error) {
    const { kind, message } = toFailure(error);
    if (kind !== 'refused') throw error;
    return { ...entrant, reason: message };
  }
}

export async function rank(request: RankRequest, context: Context): Promise<RankingRun> {
  const recipes = rivalsOf(request);
  context.store.open();
  const models = recipes.map(({ model }) => model);
  const loaded = await loadFor(request.source, models, context);
  // Every model takes the rows on which all their regressors are known.
  const all = (field: RegressorField): Regressor[] => models.flatMap((model) => regressorsOf(model)[field]);
  const whole = observeEach(loaded, {
    meanRegressors: all('meanRegressors'),
    varianceRegressors: all('varianceRegressors'),
    measure: models.map((model) => regressorsOf(model).measure).find((measure) => measure && !isRangeMeasure(measure)),
  });
  const n = whole.assets[0].sample.returns.length;
  const source = { ...loaded, data: whole.data, firstObservation: whole.data.series[0].returns.length - n };
  const entries = recipes.map((recipe) => ({ recipe, position: observePosition(source, recipe, request) }));
  const settings = backtestSettingsSchema.parse({ ...request, window: request.window ?? windowFor(n) });
  checkBacktestSize(settings, n, whole.assets.length, recipes[0]);

  const entrants = await together(
    entries,
    context,
    ({ recipe, position }, own) => enter(recipe, position, settings, own),
    'Backtesting the models',
  );
  const sound = entrants.filter(({ details }) => details);
  const failed = entrants.filter(({ details }) => !details);
  if (sound.length === 0) throw new Refusal(`None of the models could be backtested. ${failed[0].reason}`);
  const records = sound.map(({ details }) => details as BacktestDetails);
  const common = inCommon(
    records,
    records.map(({ times }) => times),
  );
  const { window, windowKind, refitEvery, level, horizon, seed } = settings;
  const contenders = common.map((details, i) => ({ name: sound[i].title, level, details }));
  const standings = await context.pool.run('standings', { contenders, horizon, loss: 'qlike', seed }, context.control);
  const ranked = standings
    .map(({ pValue, inConfidenceSet, losses, scores: { qlike, violations, kupiec, quantileLoss } }, i) => {
      const { title, recipe, warnings } = sound[i];
      return {
        losses,
        rival: { title, qlike, pValue, inConfidenceSet, violations, kupiec, quantileLoss, recipe, warnings },
      };
    })
    .sort((a, b) => Number(a.rival.qlike) - Number(b.rival.qlike));

  const rivals = ranked.map(({ rival }) => rival);
  const result: Omit<RankingResult, 'id' | 'kind'> = {
    status: 'converged',
    data: whole.description,
    n,
    ...{ window, windowKind, refitEvery, level, horizon, seed },
    holdings: entries[0].position.holdings,
    forecasts: common[0].times.length,
    models: [...rivals, ...failed.map((entrant) => ({ ...entrant, ...UNRANKED }))],
    recommended: Math.max(
      0,
      rivals.findIndex(({ inConfidenceSet, kupiec }) => inConfidenceSet && kupiec.verdict !== 'concern'),
    ),
    warnings: [...(await timingWarnings(whole, context)), ...(sound[0].general ?? [])],
  };
  const findings = {
    name: `${recipes.length} forecasters, out of sample`,
    status: result.status,
    warningCount: result.warnings.length,
    seed: String(seed),
    result,
    details: { times: common[0].times, losses: ranked.map(({ losses }) => losses) },
  };
  return recordRun('ranking', request, whole, findings, context);
}
