import { expect } from 'vitest';
import { DAY, SECOND } from '@main/import/cells/calendar';
import { cellType } from '@main/import/cells/cell-type';
import { dateRunParser } from '@main/import/cells/date-run';
import { parseDate } from '@main/import/cells/date-text';
import { parseNumber } from '@main/import/cells/number-text';
import { campaign } from './campaign';
import { mutatedText, type Dice } from './mutations';

const two = (value: number) => String(value).padStart(2, '0');

/** A date and a time, each perhaps impossible, and what they say if they aren't. */
function writtenInstant(dice: Dice) {
  const [year, month, day] = [1900 + dice.below(200), 1 + dice.below(12), 1 + dice.below(28)];
  const [hour, minute, second, east, eastMinutes] = [26, 62, 62, 16, 70].map(dice.below);
  const name = new Date(Date.UTC(year, month - 1)).toLocaleString('en', { month: 'long', timeZone: 'UTC' });
  const date = dice.pick([
    `${year}-${two(month)}-${two(day)}`,
    `${day} ${name} ${year}`,
    `${name.slice(0, 3)} ${day}, ${year}`,
    `${year}年${month}月${day}日`,
  ]);
  const half = dice.pick(['', '', ' AM', ' pm']);
  const sign = dice.pick([0, 1, -1]);
  const zone = sign ? `${sign > 0 ? '+' : '-'}${two(east)}:${two(eastMinutes)}` : '';
  // Some programs write 13:00 PM, and 00:30 AM.
  const hours = half === ' pm' && hour < 12 ? hour + 12 : half === ' AM' && hour === 12 ? 0 : hour;
  const clock = 1000 * (3600 * hours + 60 * minute + second);
  const isPossible =
    minute < 60 &&
    second <= 60 &&
    clock <= DAY &&
    !(half === ' AM' && hour > 12) &&
    !(half && hour === 24) &&
    (!sign || (east <= 14 && eastMinutes < 60));
  const meaning = { parts: [year, month, day], clock, offset: sign ? sign * (60 * east + eastMinutes) : NaN };
  return {
    text: `${date} ${two(hour)}:${two(minute)}:${two(second)}${half}${zone}`,
    meaning: isPossible ? meaning : null,
  };
}

const inRun = dateRunParser();

campaign('dates', 1000, (dice) => {
  const { text, meaning } = writtenInstant(dice);
  if (meaning) expect(parseDate(text), text).toMatchObject(meaning);
  else expect(parseDate(text), text).toBeNull();
  const cell = mutatedText(
    dice.pick([text, text.slice(0, 10), '28/02/20 9:30', '2020Q1', '20200228T093000Z']),
    dice,
    2,
  );
  const date = parseDate(cell);
  inRun(text);
  expect(inRun(cell), cell).toEqual(date);
  expect(cellType(cell)).toBeTypeOf('string');
  if (!date) return 'refused';
  expect(
    date.parts.every(Number.isInteger) &&
      date.clock >= 0 &&
      date.clock <= DAY + SECOND &&
      !(Math.abs(date.offset) >= 900),
    cell,
  ).toBe(true);
  return 'read';
});

const digitsOf = (text: string) => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');

campaign('numbers', 1000, (dice) => {
  const value = Number(((dice.random() - 0.3) * 10 ** dice.below(9)).toFixed(dice.below(5)));
  const [locale, mark] = dice.pick([
    ['en', 'point'],
    ['en-IN', 'point'],
    ['de-CH', 'point'],
    ['de', 'comma'],
    ['fr', 'comma'],
  ] as const);
  const size = Math.abs(value).toLocaleString(locale, { maximumFractionDigits: 4 });
  const amount = dice.pick([size, `$${size}`, `${size} €`, `USD ${size}`, `${size}%`]);
  const text = value < 0 ? dice.pick([`-${amount}`, `(${amount})`, `−${amount}`]) : amount;
  expect(parseNumber(text)?.[mark], text).toBe(Math.abs(value) && value);
  const cell = mutatedText(dice.pick([text, value.toExponential()]), dice, 2);
  const number = parseNumber(cell);
  if (!number) return 'refused';
  const readings = [number.point, number.comma].filter((reading) => !Number.isNaN(reading));
  // Whatever the marks mean, the digits are the cell's.
  const written = digitsOf(cell.normalize('NFKC').replace(/(?<=[\d.,])[ed][+-]?\d+/i, ''));
  expect(readings.length, cell).toBeGreaterThan(0);
  for (const reading of readings) {
    expect(Number.isFinite(reading), cell).toBe(true);
    if (written.length < 15 && !/[ed]-\d{3}/.test(cell))
      expect(digitsOf(reading.toExponential(14).split('e')[0]), cell).toBe(written);
  }
  return 'read';
});
