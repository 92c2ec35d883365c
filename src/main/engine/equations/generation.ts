// Whole simulated paths, and filtered samples with all that they leave in memory.
import type { Model } from '../model';
import { vectorOf, type Vector } from '../numerics/matrices';
import { NO_ROUNDING } from '../numerics/rounding';
import { Execution } from '../symbolic/program';
import { columnsOf, inputsOf, perForm } from './inputs';
import type { History } from './paths';
import { generated, observed } from './returns';
import { programOf, traceOf } from './trace';

const generating = perForm((model, capacity) => {
  const trace = traceOf(model, generated);
  const program = programOf(trace, capacity);
  const { returned, now } = trace;
  return {
    program,
    pass: program.compile([returned, now.volatility, ...(model.variance.drawMeasure ? [now.measure] : [])]),
  };
});

export type Generated = (name: 'returns' | 'volatility' | 'measure') => Float64Array;

/**
 * The model's sample holds shocks in place of returns, and noise in place of a measure. Each call takes them as they then
 * stand, and gives views that are good until the engine's next work.
 */
export function generatorOf(model: Model, coordinates: Vector, startVariance: number): () => Generated {
  const { program, pass } = generating(model, model.sample.returns.length);
  const execution = new Execution(program, columnsOf(model.sample));
  const inputs = inputsOf(coordinates, { startVariance, shockBound: Infinity });
  return () => {
    execution.reload();
    return (name) => execution.view(pass, inputs, ['returns', 'volatility', 'measure'].indexOf(name));
  };
}

const filtering = perForm((model, capacity) => {
  const trace = traceOf(model, observed);
  const program = programOf(trace, capacity);
  const memories = trace.memories.map(({ series }) => series);
  const found = [trace.residual, trace.inverseVolatility, ...memories, ...memories.map(({ operands }) => operands[1])];
  return { program, pass: program.compile(found), depths: trace.memories.map(({ lags }) => Math.max(...lags)) };
});

export interface Filtered {
  residuals: Float64Array;
  inverseVolatility: Float64Array;
  history: History;
}

/** The history is that of the first `rows` periods. */
export function filterSample(model: Model, coordinates: Vector, rows: number): Filtered {
  const { program, pass, depths } = filtering(model, model.sample.returns.length);
  const execution = new Execution(program, columnsOf(model.sample));
  const inputs = inputsOf(coordinates, { varianceRounding: NO_ROUNDING });
  const presamples = execution.numbers(pass, inputs).slice(2 + depths.length);
  const [residuals, inverseVolatility] = [0, 1].map((result) => execution.view(pass, inputs, result).slice());
  const history = depths.map((depth, k) => {
    const values = execution.view(pass, inputs, 2 + k);
    return vectorOf(depth, (l) => (l < rows ? values[rows - 1 - l] : presamples[k]));
  });
  return { residuals, inverseVolatility, history };
}
