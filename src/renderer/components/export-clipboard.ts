import { inertText, withAsidesApart } from '@shared/views/tables/spreadsheet';
import { cellText, hasHeader, type Cell, type TableDescription } from '@shared/views/tables/table';

/** A spreadsheet would read a tab or a line break as the cell's end, and an opening quote as the start of a longer one. */
function textField(text: string): string {
  return inertText(text.replace(/\s+/g, ' ')).replace(/^"/, `'"`);
}

function field(cell: Cell): string {
  return cell.value === undefined ? textField(cellText(cell)) : cellText(cell);
}

/** The figures as they are shown, then the notes, which give their units and say if they can't be used. */
export function clipboardRows(table: TableDescription): string[][] {
  const { columns, rows, notes } = withAsidesApart(table);
  return [
    ...(hasHeader(table) ? [columns.map(({ label }) => textField(label))] : []),
    ...rows.map((row) => row.map(field)),
    ...notes.map((note) => [textField(note)]),
  ];
}

function tableMarkup(rows: string[][]): string {
  const table = document.createElement('table');
  for (const texts of rows) {
    const row = table.insertRow();
    const colSpan = texts.length === 1 ? rows[0].length : 1;
    for (const textContent of texts) Object.assign(row.insertCell(), { textContent, colSpan });
  }
  return table.outerHTML;
}

/**
 * Copies as tab-separated text and as a table, and tells whether it could. It must be called from a click or a key:
 * that is all the copy command needs, whereas `navigator.clipboard` needs a permission, and the window has none.
 */
export function copyTable(table: TableDescription): boolean {
  const rows = clipboardRows(table);
  let isWritten = false;
  const write = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', rows.map((row) => `${row.join('\t')}\n`).join(''));
    event.clipboardData?.setData('text/html', tableMarkup(rows));
    event.preventDefault();
    isWritten = event.clipboardData !== null;
  };
  document.addEventListener('copy', write);
  const isAllowed = document.execCommand('copy');
  document.removeEventListener('copy', write);
  return isAllowed && isWritten;
}
