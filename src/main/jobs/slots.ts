/** Lets a limited number of holders in at a time, in the order of their arrival. */
export class Slots {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  async acquire(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.free > 0) {
      this.free -= 1;
      return;
    }
    const { promise, resolve, reject } = Promise.withResolvers<undefined>();
    const enter = (): void => resolve(undefined);
    const leave = (): void => {
      this.waiting.delete(enter);
      reject(signal.reason);
    };
    this.waiting.add(enter);
    signal.addEventListener('abort', leave);
    await promise.finally(() => signal.removeEventListener('abort', leave));
  }

  release(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.free += 1;
  }
}
