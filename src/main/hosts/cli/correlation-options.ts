import { Option } from 'commander';
import { CORRELATION_DISTS, CORRELATION_MODELS } from '@shared/correlation/spec';

/** `correlationSpecOf` reads them. */
export const correlationOptions = (): Option[] => [
  new Option('--correlation <model>', 'fit several series together; adcc lets joint falls count for more').choices(
    CORRELATION_MODELS,
  ),
  new Option(
    '--correlation-dist <name>',
    "t joins their shocks by Student's t, with joint crashes (default: normal)",
  ).choices(CORRELATION_DISTS),
  new Option('--composite', 'fit the correlation from neighbouring pairs: quick, and less biased for many series'),
];
