// The passes over a sample that a likelihood needs, generated from the model's equations when first asked for.
import { perForm } from '../equations/inputs';
import { observed } from '../equations/returns';
import { programOf, traceOf } from '../equations/trace';
import { Adjoints, lowerTriangle, Tangents } from '../symbolic/derivatives';
import type { Pass, Program } from '../symbolic/program';
import { plainTotal, series, total } from '../symbolic/series';
import { max, sumOf, ZERO, type Term } from '../symbolic/term';
import { logAmplificationOf } from './amplification';

/** A sum over the sample that the search takes derivatives of. */
export interface SumPasses {
  gradient(): Pass;
  hessian(): Pass;
}

export interface LikelihoodPasses {
  program: Program;
  /** The sums: the log-likelihood, Σ ln σ², s², Σ z², the shortfall and the log amplification. */
  value: Pass;
  /** Columns of e and 1/σ. */
  filter(): Pass;
  mayAmplify: boolean;
  sums: Record<'likelihood' | 'amplification' | 'shortfall', SumPasses>;
  information(): Pass;
  expectedInformation(): Pass;
  /** Columns: the scores; the derivatives of ln σ², and of e; the likelihood's by each |z| in the variance's equation. */
  scores(): Pass;
  logVarianceSlopes(): Pass;
  residualSlopes(): Pass;
  cornerWeights(): Pass;
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

export const likelihoodPasses = perForm((model, capacity): LikelihoodPasses => {
  const trace = traceOf(model, observed);
  const { parameters, settings, now, residual, logVariance, inverseVolatility, equation } = trace;
  const program = programOf(trace, capacity);
  const z = residual.times(inverseVolatility);
  const logDensity = model.distribution.logDensity(
    z,
    parameters.slice(...model.ranges.distribution),
    settings.densityRounding,
  );
  const likelihood = logDensity.plus(logVariance.times(-0.5)).plus(equation.logDensity ?? 0);
  const inLogs = Boolean(model.variance.logProcess);
  const shortfall =
    model.spec.varianceRegressors.length && !inLogs ? max(settings.logFloor.minus(logVariance), 0).squared() : ZERO;
  const amplification = logAmplificationOf(trace, inLogs);
  const logVarianceSum = plainTotal(logVariance);
  const height = total(logDensity.plus(equation.logDensity ?? 0)).minus(logVarianceSum.times(0.5));
  const sums = [
    height,
    logVarianceSum,
    trace.startVariance,
    ...[z.squared(), shortfall, amplification ?? ZERO].map(plainTotal),
  ];
  const value = program.compile([...sums, residual, now.state], [], true);

  const tangents = new Tangents(parameters);
  const forward = once(() =>
    program.compile(
      tangents.of(now.state).filter(({ varies }) => varies),
      [value],
    ),
  );
  const afterTangents = (terms: () => Term[]): (() => Pass) => once(() => program.compile(terms(), [forward()]));
  const columns = (of: Term): (() => Pass) => afterTangents(() => tangents.of(of).map((term) => series(() => term)));
  function sumPasses(summand: Term): SumPasses & { adjoints(): Adjoints } {
    const adjoints = once(() => new Adjoints(summand, tangents));
    const gradient = once(() =>
      program.compile([...adjoints().gradient(), adjoints().ofSeries.get(now.state) ?? ZERO], [value], true),
    );
    return { adjoints, gradient, hessian: once(() => program.compile(adjoints().hessian(), [forward(), gradient()])) };
  }
  const products = (...columns: Term[][]): Term[] =>
    lowerTriangle(parameters.length, (i, j) => total(sumOf(columns.map((each) => each[i].times(each[j])))));
  const own = sumPasses(likelihood);
  return {
    program,
    value,
    filter: once(() => program.compile([residual, inverseVolatility], [value])),
    mayAmplify: amplification !== null,
    sums: { likelihood: own, amplification: sumPasses(amplification ?? ZERO), shortfall: sumPasses(shortfall) },
    information: afterTangents(() => products(tangents.of(likelihood))),
    // Under normal shocks: Σ (d ln σ²)(d ln σ²)'/2 + Σ (de)(de)'/σ².
    expectedInformation: afterTangents(() =>
      products(
        tangents.of(logVariance).map((term) => term.times(Math.SQRT1_2)),
        tangents.of(residual).map((term) => term.times(inverseVolatility)),
      ),
    ),
    scores: columns(likelihood),
    logVarianceSlopes: columns(logVariance),
    residualSlopes: columns(residual),
    cornerWeights: once(() =>
      program.compile([own.adjoints().ofSeries.get(now.magnitude) ?? series(() => ZERO)], [own.gradient()]),
    ),
  };
});
