import { vi, type Mock } from 'vitest';
import type { Api } from '@main/api';
import type { JobControl } from '@main/jobs/pool';

export const PROGRESS = { stage: 'Wörking', done: 1, total: 2 };

/** A request that lasts until it is cancelled. */
export const ENDLESS = { id: 404 };

/** Reports progress, and echoes its call. */
export function scriptedApi(): Api & { cancelled: Mock; call: Mock; warmUp: Mock; close: Mock } {
  const cancelled = vi.fn();
  const call = vi.fn(async (name: string, request: { id?: number }, { signal, onProgress }: Required<JobControl>) => {
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    onProgress(PROGRESS);
    if (request.id !== ENDLESS.id) return { ok: true, value: { name, request } };
    cancelled(await aborted);
    return { ok: false, failure: { kind: 'cancelled', message: 'Cancelled.' } };
  });
  return { cancelled, call: call as Mock, warmUp: vi.fn(), close: vi.fn(async () => undefined) };
}
