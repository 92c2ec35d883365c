import { DISTRIBUTION_NAMES, DISTRIBUTIONS, type DistributionName } from '@shared/models/distributions';
import { FAMILIES, FAMILY_NAMES, type FamilyName } from '@shared/models/families';
import { FAMILY_GROUPS } from '@shared/models/family-entry';
import { IN_MEAN_TERMS, takesShocks } from '@shared/models/spec';

/** In the order of their groups. */
export const FAMILY_CHOICES = FAMILY_GROUPS.flatMap((group) =>
  FAMILY_NAMES.filter((name) => FAMILIES[name].group === group).map((value) => {
    const { label, purpose } = FAMILIES[value];
    return { value, label, group, hint: purpose };
  }),
);

export const IN_MEAN_CHOICES = [undefined, ...IN_MEAN_TERMS].map((value) => ({ value, label: value ?? 'none' }));

export function distributionChoices(family: FamilyName): { value: DistributionName; label: string }[] {
  const taken = DISTRIBUTION_NAMES.filter((name) => takesShocks(family, name));
  return taken.map((value) => ({ value, label: DISTRIBUTIONS[value].label }));
}
