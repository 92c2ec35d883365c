import { expect, it } from 'vitest';
import { slowFitNotice } from '@shared/correlation/spec';

it('gives notice of a slow full likelihood alone, and names the composite one', () => {
  expect(slowFitNotice({ correlation: 'dcc' }, 200, 5000)).toMatch(/200 series .* minutes\. The composite/);
  expect(slowFitNotice({ correlation: 'dcc' }, 30, 1000, 500)).not.toBeNull();
  expect(slowFitNotice({ correlation: 'dcc' }, 30, 5000)).toBeNull();
  expect(slowFitNotice({ correlation: 'dcc', composite: true }, 500, 5000)).toBeNull();
  expect(slowFitNotice({ correlation: 'ccc' }, 500, 5000)).toBeNull();
});
