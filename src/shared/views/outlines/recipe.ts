import type { ForecasterSpec } from '../../models/auto';
import { modelEquations } from '../../models/describe';
import type { Recipe } from '../../risk/requests';
import { correlationEquations } from '../correlation/charts';
import { BLEND_EQUATIONS } from '../forecast/blend-tables';
import type { Block } from './outline';

export const equationsOf = (model: ForecasterSpec): string[] =>
  model.family === 'auto' ? BLEND_EQUATIONS : modelEquations(model);

export function equationBlocks({
  model,
  correlation,
  correlationDist,
}: Pick<Recipe, 'model' | 'correlation' | 'correlationDist'>): Block[] {
  if (!correlation) return [{ type: 'equations', title: 'Model', lines: equationsOf(model) }];
  return [
    { type: 'equations', title: 'Model of each asset', lines: equationsOf(model) },
    {
      type: 'equations',
      title: 'Model of the correlation',
      lines: correlationEquations({ correlation, correlationDist }),
    },
  ];
}
