import { expect, it } from 'vitest';
import { isCalendarDummy, scheduleOf, weekdayOf } from '@main/api/data/calendar';
import { whiteNoise } from '../engine/support';

const DAYS = Array.from({ length: 500 }, (_, day) => new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10));
const OPEN = DAYS.filter((date, day) => weekdayOf(date) < 5 && day % 53 > 0);
const falls = whiteNoise(OPEN.length).map((z) => Number(z < 0));

it('continues a column that the weekday or the month settles', () => {
  const weekend = scheduleOf(
    DAYS.map((date) => Number(weekdayOf(date) > 4)),
    DAYS,
  );
  const january = scheduleOf(
    DAYS.map((date) => Number(date.includes('-01-'))),
    DAYS,
  );
  expect([weekend('2030-06-01'), weekend('2030-06-03'), january('2030-01-20'), january('2030-02-20')]).toEqual([
    1, 0, 1, 0,
  ]);
  expect(scheduleOf(falls, OPEN)).toBeNull();
});

it('knows other calendar dummies by their names or by the gaps between dates, and no other column', () => {
  const afterBreak = OPEN.map((date, row) => Number(Date.parse(date) - Date.parse(OPEN[row - 1]) > 864e5));
  expect([isCalendarDummy('x', afterBreak, OPEN), isCalendarDummy('pre_holiday', falls, null)]).toEqual([true, true]);
  expect([
    isCalendarDummy('fell', falls, OPEN),
    isCalendarDummy('weekly volume', whiteNoise(OPEN.length), OPEN),
  ]).toEqual([false, false]);
});
