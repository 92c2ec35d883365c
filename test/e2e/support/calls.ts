import type { Page } from 'playwright-core';
import type { OperationName } from '@shared/api';
import { CALL_PATH, decodeMessage } from '@shared/transport/wire';

/**
 * Lets the server answer the next call of an operation, but keeps the answer from the window until `release`. `edit`
 * may change the answer's text on the way.
 */
export async function holdAnswer(
  page: Page,
  operation: OperationName,
  edit = (answer: string): string => answer,
): Promise<{ answered: Promise<void>; release(): Promise<void> }> {
  const answered = Promise.withResolvers<undefined>();
  const released = Promise.withResolvers<undefined>();
  const delivered = Promise.withResolvers<undefined>();
  let isTaken = false;
  await page.route(`**/${CALL_PATH}`, async (route) => {
    const { name } = decodeMessage(route.request().postDataBuffer() ?? new Uint8Array()) as { name: string };
    if (isTaken || name !== operation) return route.fallback();
    isTaken = true;
    const response = await route.fetch({ headers: await route.request().allHeaders() });
    answered.resolve(undefined);
    await released.promise;
    await route.fulfill({ response, body: edit(await response.text()) });
    delivered.resolve(undefined);
  });
  return {
    answered: answered.promise,
    async release() {
      released.resolve(undefined);
      await delivered.promise;
    },
  };
}
