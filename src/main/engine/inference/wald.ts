import { Refusal } from '@shared/errors';
import type { TestResult } from '@shared/results/common';
import type { Estimation } from '@shared/results/fit';
import { chiSquare, testResult } from '../diagnostics/test-result';
import { cholesky, dot, forwardSolve } from '../numerics/matrices';

/** (θ − θ₀)' V⁻¹ (θ − θ₀), with the fit's own kind of standard errors. */
export function waldTest(estimation: Estimation, values: Record<string, number>): TestResult {
  const { parameters, covariance } = estimation;
  const names = Object.keys(values);
  if (!covariance) {
    throw new Refusal('This fit has no standard errors, so it allows no Wald test. Its warnings say why.', 'values');
  }
  const choices = `Choose from: ${covariance.names.join(', ')}.`;
  if (names.length === 0) throw new Refusal(`State a value for at least one parameter. ${choices}`, 'values');
  for (const name of names.filter((each) => !covariance.names.includes(each))) {
    const cause = Object.hasOwn(parameters, name)
      ? 'has no standard error in this fit'
      : 'is not a parameter of this fit';
    throw new Refusal(`"${name}" ${cause}. ${choices}`, 'values');
  }
  const indices = names.map((name) => covariance.names.indexOf(name));
  const block = indices.map((i) => indices.map((j) => covariance.matrix[i][j]));
  const factor = cholesky(block, 1e-10);
  if (!factor) throw new Refusal(`One of ${names.join(', ')} follows from the others. Leave it out.`, 'values');
  const distances = forwardSolve(
    factor,
    names.map((name) => parameters[name].estimate - values[name]),
  );
  const claim = names.map((name) => `${name} = ${values[name]}`).join(' and ');
  return testResult(
    {
      test: 'wald',
      label: 'Wald',
      kept: `The data are consistent with ${claim}.`,
      rejected: `The data reject ${claim}.`,
      verdicts: ['neutral', 'neutral'],
    },
    chiSquare(dot(distances, distances), names.length),
  );
}
