import { GENERATORS } from '../../study/generators';
import type { CellKey, StudyPlan } from '../../study/plan';

/** A fit under one generator: a line of the charts, or a row of the tables at each size. */
export interface StudySeries {
  label: string;
  colour: number;
  holds(cell: CellKey): boolean;
}

/** Those that estimate the quantity, or all. A series keeps its colour whatever the quantity. */
export function seriesOf({ study: { generators }, fits }: StudyPlan, quantity?: string): StudySeries[] {
  return fits.flatMap(({ label, quantities }, fit) => {
    if (quantity !== undefined && !quantities.some(({ name }) => name === quantity)) return [];
    return generators.map((generator, place) => ({
      label: generators.length === 1 ? label : `${fits.length > 1 ? `${label}, ` : ''}${GENERATORS[generator]}`,
      colour: fit * generators.length + place,
      holds: (cell: CellKey) => cell.fit === fit && cell.generator === generator,
    }));
  });
}

/** What sets the series apart. */
export function seriesHeading({ study: { generators }, fits }: StudyPlan): string {
  return generators.length === 1 ? 'Estimator' : fits.length === 1 ? 'Generator' : 'Estimator and generator';
}
