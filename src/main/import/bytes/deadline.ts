import { createContext, Script, type Context } from 'node:vm';
import { MEGABYTE } from '@shared/file-limits';
import { damaged } from './refusals';

/** Of CPU: some twenty times what a sound file takes. */
const SECONDS = { least: 1.5, perMegabyte: 3 };

let runner: { script: Script; context: Context } | undefined;

function cpuSeconds(): number {
  const { user, system } = process.threadCpuUsage?.() ?? process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * Stops a library that believes a damaged count, and would loop for hours or fill the memory. Only CPU time counts
 * against the file, so work that a busy machine held up is begun again with longer to run.
 */
export function withinDeadline<Value>(bytes: number, work: () => Value): Value {
  const { script, context } = (runner ??= { script: new Script('work()'), context: createContext() });
  const allowed = SECONDS.least + (SECONDS.perMegabyte * bytes) / MEGABYTE;
  for (let seconds = allowed; ; seconds *= 2) {
    const start = cpuSeconds();
    context.work = work;
    try {
      return script.runInContext(context, { timeout: Math.ceil(1000 * seconds) });
    } catch (error) {
      if ((error as { code?: string } | null)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      if (cpuSeconds() - start > 0.8 * allowed) throw damaged();
    } finally {
      context.work = undefined;
    }
  }
}
