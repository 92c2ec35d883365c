import type { UseCases } from '../context';

export const reportUseCases = {} satisfies Partial<UseCases>;
