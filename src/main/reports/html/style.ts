import { COLOURS } from '../palette';

const { text, muted, accent, rule, grid, panel, fine, fineSoft, concern, concernSoft, danger, dangerSoft } = COLOURS;

export const STYLE = `
* { box-sizing: border-box; print-color-adjust: exact; }
body { max-width: 900px; margin: 0 auto; padding: 40px 24px; background: #fff; color: ${text};
  font: 14px/1.45 Inter, system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif; }
h1, h2, h3, p, figure, ul, pre { margin: 0; overflow-wrap: anywhere; }
h1 { margin-bottom: 8px; font-size: 28px; line-height: 1.25; }
h2 { margin-top: 14px; padding-bottom: 4px; border-bottom: 1px solid ${rule}; font-size: 19px; }
h3 { margin-bottom: 4px; font-size: 15px; }
h1, h2, h3, strong, .best, thead th { font-weight: 600; }
main { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 22px 4%; }
main > :not(.narrow) { grid-column: 1 / -1; }
small, .note, thead th { color: ${muted}; }
small, .note { font-size: 12px; }
.note { margin-top: 6px; }
p + p, li + li { margin-top: 4px; }
ul { padding: 0; list-style: none; }
.equations, pre, .warnings, .banner { padding: 10px 14px; background: ${panel}; }
.equations { font-size: 16px; }
sub, sup { font-size: 0.7em; line-height: 0; }
.hangs { display: inline-block; width: 0; white-space: nowrap; }
[style*=background] small { color: inherit; }
pre { margin: 4px 0 10px; font: 12.5px/1.5 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; user-select: all; }
.warnings { border-left: 3px solid ${concern}; background: ${concernSoft}; }
.warnings strong { color: ${concern}; }
.headlines { display: flex; flex-wrap: wrap; gap: 12px 0; margin: 0; color: ${muted}; font-size: 12px; }
.headlines div { flex: 1 1 130px; padding: 0 12px; border-left: 1px solid ${rule}; overflow-wrap: anywhere; }
.headlines dd { margin: 0; }
.figure { color: ${text}; font-size: 22px; font-weight: 600; }
.figure.fine { color: ${fine}; }
.figure.concern { color: ${concern}; }
.figure.danger { color: ${danger}; }
.banner { border-left: 3px solid; font-weight: 600; }
.banner.fine { background: ${fineSoft}; color: ${fine}; }
.banner.concern { background: ${concernSoft}; color: ${concern}; }
.banner.danger { background: ${dangerSoft}; color: ${danger}; }
.scroller { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
table.slim { width: auto; min-width: 60%; }
th, td { padding: 4px 7px; border-bottom: 1px solid ${grid}; text-align: left; vertical-align: top; white-space: nowrap; }
tbody th:not(.best) { font-weight: 400; }
thead th { border-color: ${rule}; vertical-align: bottom; white-space: normal; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.number small { display: block; font-size: inherit; }
.prose, .long { min-width: 14em; white-space: normal; }
.prose { padding-left: 16px; }
[data-blank]::after { content: attr(data-blank); visibility: hidden; }
svg { display: block; width: 100%; overflow: visible; fill: ${muted}; stroke-linejoin: round; }
.spark { width: 64px; margin-top: 2px; fill: none; stroke: ${accent}; }
@media (max-width: 560px) { main > .narrow { grid-column: 1 / -1; } }
@media print {
  body { padding: 0; zoom: 0.8; }
  figure, tr, .warnings { break-inside: avoid; }
  h2, h3 { break-after: avoid; }
  .scroller { overflow: visible; }
}
`;
