import { buffer } from 'node:stream/consumers';
import { COLUMN_WIDTH } from '../charts/rows';
import { COLOURS } from '../palette';
import { listingLines } from '../repeat/listing';
import { REPEAT_TITLE, type Report, type Written } from '../report';
import { plain, RIGHT_TO_LEFT_PHRASE, shortened } from '../text';
import { blockStrips, INSET, panel, sentenceStrips, titled } from './blocks';
import { flow, leading, LEFT, lineStrip, PAGE, paragraph, spaced, together, type Paper, type Strip } from './flow';
import { Fonts } from './fonts';
import { BLOCK_GAP, STYLES } from './styles';
import { Typesetter, type Line } from './typesetter';
import PDFDocument from 'pdfkit';

const FOOTER_BASELINE = 812;

function opening(paper: Paper, { title, facts, provenance }: Report): Strip[] {
  return [
    ...paragraph(paper, [{ ...STYLES.title, text: title }]),
    ...sentenceStrips(paper, facts),
    ...spaced(3, paragraph(paper, [{ ...STYLES.note, text: provenance }])),
  ];
}

function listingStrips(paper: Paper, { listings }: Report): Strip[] {
  const { typesetter } = paper;
  const lineOf = (text: string): Line => [{ ...STYLES.command, text }];
  const fits = (text: string): boolean => typesetter.width(lineOf(text)) <= COLUMN_WIDTH - 2 * INSET;
  // Viewers differ in the order in which they copy right-to-left text, and copy any gap as one space.
  const isWritable = (word: string): boolean =>
    typesetter.transliterator.keeps(word) && !word.match(RIGHT_TO_LEFT_PHRASE) && !/ {2}|[^\S ]/.test(word);
  const strips = listings.flatMap((listing) => {
    const lines = listingLines(listing, fits, isWritable).map((text) =>
      lineStrip(paper, lineOf(text), STYLES.command.size, INSET),
    );
    const command = together(panel(paper, lines, COLOURS.panel));
    return spaced(5, [...leading(sentenceStrips(paper, [listing.purpose])), ...spaced(3, command)]);
  });
  return titled(paper, REPEAT_TITLE, together(strips));
}

/** A page that is passed on alone still says whose it is, and whether it can be used. */
function drawFooters({ document, typesetter }: Paper, { title, label, alarm }: Report): void {
  const { count } = document.bufferedPageRange();
  const lineOf = (text: string): Line => [{ ...STYLES.note, text, ...(alarm !== null && { colour: COLOURS.danger }) }];
  const name = shortened(`${label} · ${title}`, (text) => typesetter.width(lineOf(text)) <= COLUMN_WIDTH - 70);
  for (let page = 0; page < count; page++) {
    document.switchToPage(page);
    const number = lineOf(`Page ${page + 1} of ${count}`);
    typesetter.draw(lineOf(name), LEFT, FOOTER_BASELINE);
    typesetter.draw(number, LEFT + COLUMN_WIDTH - typesetter.width(number), FOOTER_BASELINE);
  }
}

export async function pdfReport(report: Report, fontFolder: string): Promise<Written> {
  const fonts = new Fonts(fontFolder);
  const document = new PDFDocument({
    size: [PAGE.width, PAGE.height],
    margin: 0,
    font: fonts.path('regular'),
    bufferPages: true,
    lang: 'en',
    displayTitle: true,
    info: { Title: plain(report.title), Creator: 'Vollab' },
  });
  const paper = { document, typesetter: new Typesetter(document, fonts) };
  const strips = [
    ...opening(paper, report),
    ...report.blocks.flatMap((block) => blockStrips(paper, block)),
    ...listingStrips(paper, report),
  ];
  // Only now is it known whether any name had to be respelt.
  const notes = paper.typesetter.transliterator.notes();
  flow(paper, [...strips, ...notes.flatMap((text) => spaced(BLOCK_GAP, paragraph(paper, [{ ...STYLES.note, text }])))]);
  drawFooters(paper, report);
  document.end();
  return { bytes: await buffer(document), notes };
}
