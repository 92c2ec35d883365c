import temml from 'temml';
import { describe, expect, it } from 'vitest';
import { modelEquations } from '@shared/models/describe';
import { FAMILY_NAMES } from '@shared/models/families';
import { modelSchema } from '@shared/models/spec';
import { adviceFor } from '@shared/results/advice';
import { fitVerdict } from '@shared/views/fit/answer';
import { symbolicPhrases, symbolKey, texOf } from '@shared/views/fit/typeset';
import { BLEND_EQUATIONS } from '@shared/views/forecast/blend-tables';
import { formatPercentile } from '@shared/views/text/format';
import { withoutFlags } from '@shared/views/text/warnings';

const marked = (line: string): string =>
  symbolicPhrases(line)
    .map(({ text, isFormula }) => (isFormula ? `$${text}$` : text))
    .join('');

describe('typesetting', () => {
  it.each([
    ['σ^{power}_{t} = omega + arch12 e_{t−12}', '$σ^{δ}_{t} = ω + α₁₂ e_{t−12}$'],
    [
      "with z_{t} Student's t (shape), of mean 0 and variance 1",
      "with $z_{t}$ Student's t $(ν)$, of mean 0 and variance 1",
    ],
    ['R = M, scaled to a unit diagonal', '$R = M$, scaled to a unit diagonal'],
    ['where level = the mean of g_{t}', 'where $κ =$ the mean of $g_{t}$'],
    ['constructor + unheardOf z_{t}', 'constructor + unheardOf $z_{t}$'],
  ])('tells symbols from words in %s', (line, expected) => expect(marked(line)).toBe(expected));

  it("sets every family's formulas, and gives no two of its parameters one symbol", () => {
    const models = FAMILY_NAMES.map((family) =>
      modelEquations(modelSchema.parse({ family, ...(family !== 'har' && { ar: 1, ma: 1 }) })),
    );
    for (const lines of [...models, BLEND_EQUATIONS]) {
      for (const { text } of lines.flatMap(symbolicPhrases).filter(({ isFormula }) => isFormula)) {
        expect(temml.renderToString(texOf(text), { throwOnError: true })).toContain('<math');
      }
      const symbols = symbolKey(lines).map(({ symbol }) => symbol);
      expect(new Set(symbols).size).toBe(symbols.length);
    }
  });

  it('leaves as text what TeX would misread', () =>
    expect(['x = 5%', 'x \\input', 'x ☃'].map(texOf)).toEqual([null, null, null]));
});

describe("a fit's verdict and advice", () => {
  const fit = (failed: string[], model = {}, rest = {}) => ({
    status: 'converged',
    n: 2001,
    model: modelSchema.parse(model),
    warnings: [],
    diagnostics: failed.map((test) => ({ test, verdict: 'concern' })),
    ...rest,
  });

  it('trusts only a fit that gives no cause for doubt', () => {
    const broken = { outlook: { warnings: [{ code: 'filter-breakdown', message: 'It strayed.' }] } };
    const fits = [
      fit([]),
      fit(['jarque-bera']),
      fit([], {}, { warnings: [{ code: 'outlier', message: 'One is vast.' }] }),
      fit([], {}, broken),
      fit([], {}, { status: 'not-converged' }),
    ];
    expect(fits.map((each) => fitVerdict(each).tone)).toEqual(['fine', 'concern', 'concern', 'danger', 'danger']);
  });

  it('advises only what the model can take', () => {
    const labels = (...args): string[] => adviceFor(fit(...args)).map(({ label }) => label);
    expect(labels(['jarque-bera', 'goodness-of-fit', 'ljung-box'])).toEqual([
      "Student's t shocks",
      'AR(1) in the mean',
    ]);
    expect(labels(['jarque-bera'], { stationary: true })).toEqual(['GED shocks']);
    expect(labels(['goodness-of-fit'], { distribution: 'skew-t' })).toEqual([]);
    expect(adviceFor(fit(['li-mak', 'nyblom'], { family: 'nelson' }))).toMatchObject([
      { model: { shockMa: 1 } },
      { n: 1001 },
    ]);
    expect(labels(['jarque-bera'], {}, { status: 'not-converged' })).toEqual([]);
  });
});

it('words percentiles, and drops flags for the window', () => {
  expect([0, 0.02, 0.12, 0.23, 1].map(formatPercentile)).toEqual(['1st', '2nd', '12th', '23rd', '99th']);
  expect(withoutFlags('Set “Date order” (--date-order dmy or mdy) (see line 2).')).toBe(
    'Set “Date order” (see line 2).',
  );
});
