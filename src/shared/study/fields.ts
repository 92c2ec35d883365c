import { Refusal } from '../errors';
import { measureBehind } from './measures';
import type { Quantity } from './plan';
import type { Exclusions } from './schema';

/** `field` is a path in the study, such as `fits[0].model.arch`. */
export function refuseField(field: string, reason: string): never {
  throw new Refusal(`The study's "${field}" can't be used. ${reason}`, field);
}

/** `bare`: a parameter may be named without its asset. */
export function checkNames(field: string, names: string[], quantities: Quantity[], bare = false): void {
  const known = new Set(quantities.map(({ name }) => name));
  for (const name of names) {
    if (known.has(name) || (bare && quantities.some(({ parameter }) => parameter === name))) continue;
    const measure = measureBehind(name);
    if (measure && !quantities.some(({ parameter }) => measureBehind(parameter) === measure))
      refuseField(field, `This study didn't measure ${name}. Run it again with the measure ${measure}.`);
    const listed = [...known].slice(0, 30).join(', ') + (known.size > 30 ? ', …' : '');
    refuseField(field, `Nothing named "${name}" is estimated. Choose from ${listed}.`);
  }
}

export function checkExclusions({ outliers }: Exclusions, quantities: Quantity[]): void {
  checkNames('exclusions.outliers.of', outliers?.of ? [outliers.of] : [], quantities);
}
