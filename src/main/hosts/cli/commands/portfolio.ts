import type { Command } from 'commander';
import { MAX_ASSETS } from '@shared/models/process';
import type { CorrelationRun } from '@shared/records';
import { portfolioTable } from '@shared/views/correlation/tables';
import { listed, parseDecimal, parseId, wholeNumber } from '../arguments';
import { print, printJson, tellWarnings } from '../output';
import type { Session } from '../session';
import { writeWarnings } from '../text/runs';
import { resultCommand } from './command';

/** For use once an operation has accepted the run. */
async function correlationRun(session: Session, id: number): Promise<CorrelationRun> {
  return (await session.call('getRun', { id })) as CorrelationRun;
}

const datesOf = ({ data, result }: CorrelationRun): string[] | null => data.series[0].dates?.slice(-result.n) ?? null;

export function addPortfolioCommand(program: Command, session: Session): void {
  resultCommand(program, 'portfolio', 'the volatility of a portfolio; with --json, at every date')
    .argument('<id>', 'a CCC or DCC run', parseId)
    .option('--weights <a,b,…>', 'one for each asset, in order (default: equal)', listed(parseDecimal))
    .action(async (id, flags) => {
      const portfolio = await session.call('portfolioVolatility', { id, weights: flags.weights });
      const run = await correlationRun(session, id);
      const { warnings } = run.result;
      tellWarnings(flags, warnings);
      const document = { id, dates: datesOf(run), ...portfolio, warnings };
      print(flags, document, (page) => writeWarnings(page.table(portfolioTable(run, portfolio)), warnings));
    });

  const position = wholeNumber(1, MAX_ASSETS);
  resultCommand(program, 'correlation', "two assets' correlation through time, as CSV")
    .argument('<id>', 'a CCC or DCC run', parseId)
    .argument('[first]', "an asset's position", position, 1)
    .argument('[second]', "another's", position, 2)
    .action(async (id, first, second, flags) => {
      const path = await session.call('correlationPath', { id, pair: [first - 1, second - 1] });
      const run = await correlationRun(session, id);
      const dates = datesOf(run);
      tellWarnings({ json: true }, run.result.warnings);
      if (flags.json) return printJson({ id, dates, ...path });
      const rows = path.fitted.map(
        (fitted, t) => `${dates?.[t] ?? t + 1},${fitted},${path.rolling[t - path.window + 1] ?? ''}\n`,
      );
      process.stdout.write(`${dates ? 'date' : 'observation'},fitted,rolling${path.window}\n${rows.join('')}`);
    });
}
