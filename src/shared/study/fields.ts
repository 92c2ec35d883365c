import { Refusal } from '../errors';

/** `field` is a path in the study, such as `fits[0].model.arch`. */
export function refuseField(field: string, reason: string): never {
  throw new Refusal(`The study's "${field}" can't be used. ${reason}`, field);
}
