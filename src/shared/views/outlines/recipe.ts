import { modelEquations } from '../../models/describe';
import type { Recipe } from '../../risk-requests';
import { correlationEquations } from '../correlation-charts';
import type { Block } from '../outline';

export function equationBlocks({ model, correlation }: Pick<Recipe, 'model' | 'correlation'>): Block[] {
  if (!correlation) return [{ type: 'equations', title: 'Model', lines: modelEquations(model) }];
  return [
    { type: 'equations', title: 'Model of each asset', lines: modelEquations(model) },
    { type: 'equations', title: 'Model of the correlation', lines: correlationEquations(correlation) },
  ];
}
