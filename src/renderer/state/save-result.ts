import type { Run } from '@shared/records';
import { bridge } from '../bridge';
import { alerts } from './alerts.svelte';

/** Saves the document that the command line prints with `--json`. */
export async function saveResult({ kind, id, result }: Run): Promise<void> {
  const bytes = new TextEncoder().encode(`${JSON.stringify(result, null, 2)}\n`);
  alerts.unwrap('The result could not be saved', await bridge.saveFile({ name: `vollab-${kind}-${id}.json`, bytes }));
}
