import { lagged, type Series } from '../../kernels/workspace';
import type { Model } from '../../model';
import { zeros, type Matrix, type Vector } from '../../numerics/matrices';
import { filled } from '../../numerics/vectors';
import type { LagForm } from '../../variance/lag-form';
import type { Filter } from './filter';
import type { Layout } from './layout';
import { flattened, termsOf, type Term } from './terms';

/** What a model's derivatives have in common at every point. The mean is the first coordinate, and a shape the last. */
export class Structure {
  readonly hasMean: boolean;
  readonly hasShape: boolean;
  readonly hasFeedback: boolean;
  /** Whether the presample state follows from s², and so from the mean. */
  readonly startsFromSample: boolean;
  readonly terms: Term[];
  readonly forcings: Series[];
  /** The indices of the terms that the mean moves, and their slopes by it. */
  readonly movedByMean: number[] = [];
  readonly byMean: Series[] = [];
  /** The indices of the terms that m moves, and their slopes by −m. */
  readonly movedByShape: number[] = [];
  readonly byShape: Series[] = [];
  private constantJacobian: Matrix | null = null;

  constructor(
    model: Model,
    readonly form: LagForm,
    series: Layout,
    readonly filter: Filter,
  ) {
    const shape = form.coefficients(zeros(form.size));
    this.hasMean = model.spec.mean === 'constant';
    this.hasShape = model.distribution.parameters.length > 0;
    this.hasFeedback = filter.inLogs || shape.garch.length > 0;
    this.startsFromSample = shape.start === null;
    this.terms = termsOf(shape, series, filter.inLogs);
    this.forcings = this.terms.map(({ forcing }) => forcing);
    this.terms.forEach(({ kind, lag, byMean }, index) => {
      if (byMean !== null && this.hasMean) {
        this.movedByMean.push(index);
        this.byMean.push(byMean);
      }
      if (kind === 'arch' && filter.inLogs && this.hasShape) {
        this.movedByShape.push(index);
        this.byShape.push(lagged(series.ones, lag));
      }
    });
  }

  /** For each parameter of the variance, the derivatives of the flattened coefficients by it. */
  jacobian(variance: Vector): Matrix {
    const { form } = this;
    const jacobian = this.constantJacobian ?? filled(form.size, (index) => flattened(form.slopes(variance, index)));
    if (!form.bends) this.constantJacobian = jacobian;
    return jacobian;
  }
}
