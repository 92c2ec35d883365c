import type { Context } from '../context';

/** Does the work for every item across the workers. If one fails, the others are of no use, and are cancelled. */
export async function together<Item, Value>(
  items: Item[],
  { control, ...context }: Context,
  work: (item: Item, context: Context, index: number) => Promise<Value>,
  stage: string,
  sizeOf: (item: Item) => number = () => 1,
): Promise<Value[]> {
  const abandon = new AbortController();
  const signal = AbortSignal.any([control.signal, abandon.signal]);
  const finished = items.map(() => 0);
  const total = items.reduce((sum, item) => sum + sizeOf(item), 0);
  const report = (): void => control.onProgress({ stage, done: finished.reduce((sum, part) => sum + part), total });
  report();
  const results = items.map(async (item, index) => {
    const advance = (share: number): void => {
      finished[index] = share * sizeOf(item);
      report();
    };
    const value = await work(
      item,
      { ...context, control: { signal, onProgress: (own) => advance(own.done / own.total) } },
      index,
    );
    advance(1);
    return value;
  });
  return Promise.all(results).finally(() => abandon.abort());
}
