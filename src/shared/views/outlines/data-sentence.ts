import type { DataDescription } from '../../results/common';
import { counted, formatSpan } from '../text/format';

export function dataSentence(data: Pick<DataDescription, 'series' | 'sources' | 'from' | 'to'>, n: number): string {
  const parts = [counted(n, 'return'), formatSpan(data.from, data.to)].filter(Boolean);
  return `${data.series} in ${data.sources.join(', ')}: ${parts.join(', ')}.`;
}
