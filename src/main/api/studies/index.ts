import type { UseCases } from '../context';

export const studyUseCases = {} satisfies Partial<UseCases>;
