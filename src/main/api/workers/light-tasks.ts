import type { LightWork } from '@main/jobs/pool';
import { isWhittle } from '@shared/models/estimators';
import type { Tasks } from './tasks';

const SMALL_FILES_BYTES = 2 ** 20;
const SHORT_SAMPLE = 10_000;
/** How zip, Parquet, gzip and .xls files start. A small one can unpack to a vast one. */
const PACKED = ['PK', 'PA', '\x1f\x8b', '\xd0\xcf'];

const RULES: { [Name in keyof Tasks]?: (input: Parameters<Tasks[Name]>[0]) => boolean } = {
  read: ({ files }) =>
    files.every(({ bytes }) => !PACKED.includes(String.fromCharCode(bytes[0], bytes[1]))) &&
    files.reduce((total, { bytes }) => total + bytes.length, 0) < SMALL_FILES_BYTES,
  fit: ({ sample, model, method }) =>
    !isWhittle(method.estimator) &&
    sample.returns.length <= SHORT_SAMPLE &&
    Math.max(model.arch, model.garch) <= 1 &&
    model.shockMa + model.ar + model.ma + model.meanRegressors.length + model.varianceRegressors.length === 0,
};

/** The tasks that take less time than starting a worker would. */
export const LIGHT_WORK: LightWork = {
  includes: (name, input) => RULES[name as keyof Tasks]?.(input) ?? false,
  load: async () => (await import('./tasks')).TASKS,
};
