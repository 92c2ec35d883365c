// How several series are fitted together, and what that costs.
import { z } from 'zod';
import { formatCount } from '../views/text/format';

export const CORRELATION_MODELS = ['ccc', 'dcc', 'adcc'] as const;
export type CorrelationModel = (typeof CORRELATION_MODELS)[number];

export const CORRELATION_DISTS = ['normal', 't'] as const;

/** What goes with a request's `correlation`. */
export const correlationOptionsShape = {
  /** The joint distribution of the shocks; normal by default. */
  correlationDist: z.enum(CORRELATION_DISTS).optional(),
  /** Fits by the likelihoods of neighbouring pairs. */
  composite: z.boolean().optional(),
};

export interface CorrelationSpec {
  correlation: CorrelationModel;
  correlationDist?: (typeof CORRELATION_DISTS)[number];
  composite?: boolean;
}

/** The spec among other fields, with what is at its default left out. It is empty for a series alone. */
export function correlationSpecOf<Fields extends Partial<CorrelationSpec>>({
  correlation,
  correlationDist,
  composite,
}: Fields): Partial<CorrelationSpec> & Pick<Fields, 'correlation'> {
  return {
    ...(correlation && { correlation }),
    ...(correlationDist === 't' && { correlationDist }),
    ...(composite && { composite }),
  } as Partial<CorrelationSpec> & Pick<Fields, 'correlation'>;
}

export const DCC_PARAMETERS = ['a', 'b', 'g', 'shape'] as const;
export type DccParameter = (typeof DCC_PARAMETERS)[number];

/** What the second stage searches for. The Gaussian CCC has nothing. */
export function dccParameterNames({ correlation, correlationDist }: CorrelationSpec): DccParameter[] {
  const moves = correlation !== 'ccc';
  const has = { a: moves, b: moves, g: correlation === 'adcc', shape: correlationDist === 't' };
  return DCC_PARAMETERS.filter((name) => has[name]);
}

/** With every choice made, as a form needs. */
export const wholeSpec = (spec: CorrelationSpec): Required<CorrelationSpec> => ({
  correlationDist: 'normal',
  composite: false,
  ...correlationSpecOf(spec),
});

/** What a form asks for: the composite likelihood only where something is searched for. */
export const askedSpec = (spec: CorrelationSpec): CorrelationSpec =>
  correlationSpecOf({ ...spec, composite: spec.composite && dccParameterNames(spec).length > 0 });

/** Such as "DCC" or "Composite ADCC-t". */
export function correlationTitle({ correlation, correlationDist, composite }: CorrelationSpec): string {
  return `${composite ? 'Composite ' : ''}${correlation.toUpperCase()}${correlationDist === 't' ? '-t' : ''}`;
}

export const SHAPE_LIMITS = { least: 2.05, most: 500 };

/** The dynamics of a stated process. With `shape` its shocks are jointly Student's t. */
export const dccProcessSchema = z
  .strictObject({
    a: z.number().min(0),
    b: z.number().min(0),
    g: z.number().min(0).optional(),
    shape: z.number().gt(2).max(1e6).optional(),
  })
  .refine(({ a, b }) => a + b < 1, 'must have a + b below 1');

/** On one core, for the usual 20 passes over the sample. Each inverts a matrix in every period. */
export function fullLikelihoodSeconds(assets: number, n: number): number {
  return 20 * n * (0.6e-9 * assets ** 3 + 10e-9 * assets ** 2);
}

const SLOW_SECONDS = 60;

/** What to say before `fits` fits of the full likelihood that will take minutes; null for others. */
export function slowFitNotice(
  { correlation = 'ccc', composite }: Partial<CorrelationSpec>,
  assets: number,
  n: number,
  fits = 1,
): string | null {
  const seconds = fits * fullLikelihoodSeconds(assets, n);
  if (composite || correlation === 'ccc' || assets < 3 || seconds < SLOW_SECONDS) return null;
  const minutes = Number((seconds / 60).toPrecision(1));
  const time =
    minutes < 2 ? 'a minute or two' : minutes < 120 ? `${minutes} minutes` : `${Math.round(minutes / 60)} hours`;
  return (
    `The full ${correlation.toUpperCase()} likelihood of ${assets} series over ${formatCount(n)} returns will take about ${time}. ` +
    'The composite likelihood (--composite) is far quicker, and less biased with this many series.'
  );
}
