import type { Api } from '@main/api';
import type { OperationName, RequestOf, ResultOf } from '@shared/api';
import { VollabError } from '@shared/errors';
import type { Progress } from '@shared/transport/progress';
import { showProgress, tell } from './output';

function onProgress(progress: Progress): void {
  if (progress.notice) {
    showProgress(null);
    tell('note', progress.notice);
  }
  showProgress(progress);
}

/** One command's use of the API, which is loaded only if the command gets as far as needing it. */
export class Session {
  private loading: Promise<Api> | undefined;
  private readonly interruption = new AbortController();

  /** Aborted by Ctrl-C or a request to terminate, once the API is in use. Until then, either ends the process. */
  readonly interrupted: AbortSignal = this.interruption.signal;

  api({ oneCommand = false } = {}): Promise<Api> {
    if (this.loading) return this.loading;
    // Not `once`: a Ctrl-C can arrive twice, from the terminal and through the launcher.
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => this.interruption.abort());
    return (this.loading = import('@main/api').then(({ createApi }) =>
      createApi(undefined, undefined, { oneCommand }),
    ));
  }

  async call<Name extends OperationName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    const api = await this.api({ oneCommand: true });
    const outcome = await api.call(name, request, { signal: this.interrupted, onProgress });
    showProgress(null);
    if (!outcome.ok) throw new VollabError(outcome.failure);
    return outcome.value;
  }

  async close(): Promise<void> {
    const api = await this.loading?.catch(() => undefined);
    await api?.close();
  }
}
