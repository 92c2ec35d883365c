import { fold } from './fold';

/** January to December in each language; a slash divides the forms of one month. */
const CALENDARS = [
  'january february march april may june july august september october november december',
  'januar/jänner februar märz/maerz/mrz april mai juni juli august september oktober november dezember',
  'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre',
  'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'januari februari maart/mrt april mei juni juli augustus september oktober november december',
  'januari februari mars/marts april maj juni juli augusti september oktober november desember',
  'styczeń/stycznia luty/lutego marzec/marca kwiecień/kwietnia maja czerwiec/czerwca lipiec/lipca sierpień/sierpnia ' +
    'wrzesień/września październik/października listopada grudzień/grudnia',
  'ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık',
  'januari februari maret april mei juni juli agustus/agu/agt september oktober november desember',
  'январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля августа сентябрь/сентября ' +
    'октябрь/октября ноябрь/ноября декабрь/декабря',
];

const AMBIGUOUS = 0;
let monthsByPrefix: Map<string, number> | undefined;

/** Any start of three letters or more is an abbreviation, unless two months share it, as in "jui". */
function indexMonths(): Map<string, number> {
  const months = new Map<string, number>();
  for (const calendar of CALENDARS) {
    for (const [index, forms] of fold(calendar).split(' ').entries()) {
      for (const name of forms.split('/')) {
        for (let length = 3; length <= name.length; length++) {
          const prefix = name.slice(0, length);
          months.set(prefix, (months.get(prefix) ?? index + 1) === index + 1 ? index + 1 : AMBIGUOUS);
        }
      }
    }
  }
  return months;
}

/** From 1 to 12 for a folded word that names a month, and otherwise 0. */
export const monthNumber = (word: string): number => (monthsByPrefix ??= indexMonths()).get(word) ?? AMBIGUOUS;

export const isMonthName = (word: string): boolean => monthNumber(fold(word)) > 0;
