import type { Headline } from '@shared/views/outlines/outline';
import { COLUMN_WIDTH } from '../charts/rows';
import { COLOURS } from '../palette';
import { baselineOf, LEFT, lineHeight, type Paper, type Strip } from './flow';
import { BLOCK_GAP, STYLES } from './styles';
import type { Line, Span } from './typesetter';

const PADDING = 8;
const SMALLEST_FIGURE = 9;

/** The figures side by side, each under its label, with a rule to its left. */
export function headlineStrips({ document, typesetter }: Paper, headlines: Headline[]): Strip[] {
  if (headlines.length === 0) return [];
  const width = COLUMN_WIDTH / headlines.length;
  const room = width - 2 * PADDING;
  const widest = Math.max(...headlines.map(({ value }) => typesetter.width([{ ...STYLES.headline, text: value }])));
  const size = Math.max(SMALLEST_FIGURE, STYLES.headline.size * Math.min(1, (0.99 * room) / widest));
  const wrapped = (span: Span): Line[] => (span.text ? typesetter.wrap([span], room) : []);
  const bands = [
    headlines.map(({ label }) => wrapped({ ...STYLES.note, text: label })),
    headlines.map(({ value, tone }) =>
      wrapped({ ...STYLES.headline, size, colour: COLOURS[tone ?? 'text'], text: value }),
    ),
    headlines.map(({ note = '' }) => wrapped({ ...STYLES.note, text: note })),
  ];
  const sizes = [STYLES.note.size, size, STYLES.note.size];
  const heights = bands.map((band, at) => lineHeight(sizes[at]) * Math.max(...band.map(({ length }) => length)));
  const height = heights[0] + heights[1] + heights[2];

  const drawOne = (index: number, top: number): void => {
    const left = LEFT + index * width;
    document.rect(left, top, 0.6, height).fill(COLOURS.rule);
    let bandTop = top;
    bands.forEach((band, at) => {
      band[index].forEach((line, row) =>
        typesetter.draw(line, left + PADDING, baselineOf(bandTop + row * lineHeight(sizes[at]), sizes[at])),
      );
      bandTop += heights[at];
    });
  };
  return [
    { height, gap: BLOCK_GAP, keepWithNext: true, draw: (top) => headlines.forEach((_, at) => drawOne(at, top)) },
  ];
}
