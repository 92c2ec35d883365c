import { drawChart } from '../charts/draw';
import { COLUMN_WIDTH, type PlacedChart } from '../charts/rows';
import { DASH, LABEL_SIZE, rectangle, rounded, type Label, type PathShape } from '../charts/shapes';
import { markup, type Markup } from './markup';

/** The reader's font isn't known, so this errs on the wide side. */
function estimatedWidth(text: string): number {
  const ems = Array.from(text, (character) => {
    if (character >= '\u1100') return 1;
    return /[ .,:;()fijlrt'-]/.test(character) ? 0.35 : /[\p{Lu}mw%]/u.test(character) ? 0.75 : 0.6;
  });
  return LABEL_SIZE * ems.reduce((sum, em) => sum + em, 0);
}

function pathElement({ path, fill, opacity = 1, stroke, width, dashed }: PathShape): Markup {
  if (fill) return markup`<path d="${path}" fill="${fill}" fill-opacity="${rounded(opacity)}"/>`;
  const dash = dashed && markup` stroke-dasharray="${DASH}"`;
  return markup`<path d="${path}" fill="none" stroke="${stroke}" stroke-width="${width}"${dash}/>`;
}

function textElement({ text, x, y, anchor, upright }: Label): Markup {
  const place = `translate(${rounded(x)} ${rounded(y)})${upright ? ' rotate(-90)' : ''}`;
  return markup`<text transform="${place}" text-anchor="${anchor}">${text}</text>`;
}

/** `id` is one that nothing else in the page has. */
export function chartFigure(placed: PlacedChart, id: string): Markup {
  const { chart } = placed;
  const { width, height, frame, marks, clip, labels } = drawChart(placed, estimatedWidth);
  return markup`<figure class="${width < COLUMN_WIDTH ? 'narrow' : 'wide'}">
<h3>${chart.title}</h3>
<svg viewBox="0 0 ${width} ${rounded(height)}" font-size="${LABEL_SIZE}" role="img" aria-label="${chart.title}: ${chart.y.label} against ${chart.x.label}">
<clipPath id="${id}"><path d="${rectangle(clip)}"/></clipPath>
${frame.map(pathElement)}
<g clip-path="url(#${id})">${marks.map(pathElement)}</g>
${labels.map(textElement)}
</svg>
<figcaption class="note">${chart.caption}</figcaption>
</figure>
`;
}
