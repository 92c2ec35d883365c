import { powerSaveBlocker } from 'electron';

/** Most calls end long before this, and needn't trouble the system. */
const LONG_JOB_MS = 5000;

/** The window's calls that are under way, by ticket. A long one keeps the machine awake, though not its screen. */
export class Jobs {
  private readonly underWay = new Map<number, AbortController>();

  get count(): number {
    return this.underWay.size;
  }

  async run<Value>(ticket: number, work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
    const cancellation = new AbortController();
    let blocker: number | undefined;
    const timer = setTimeout(() => (blocker = powerSaveBlocker.start('prevent-app-suspension')), LONG_JOB_MS);
    this.underWay.set(ticket, cancellation);
    try {
      return await work(cancellation.signal);
    } finally {
      clearTimeout(timer);
      if (blocker !== undefined) powerSaveBlocker.stop(blocker);
      // After a reload, the ticket may already be another call's.
      if (this.underWay.get(ticket) === cancellation) this.underWay.delete(ticket);
    }
  }

  cancel(ticket: number): void {
    this.underWay.get(ticket)?.abort();
  }

  cancelAll(): void {
    this.underWay.forEach((cancellation) => cancellation.abort());
  }
}
