import { FAMILIES, type FamilyName, type Orders } from '@shared/models/families';

export type OrderName = keyof Orders | 'ar' | 'ma';

export const ORDER_LABELS: Record<OrderName, string> = {
  arch: 'ARCH lags',
  garch: 'GARCH lags',
  shockMa: 'Shock MA lags',
  ar: 'AR lags',
  ma: 'MA lags',
};

export const ORDER_NAMES = Object.keys(ORDER_LABELS) as OrderName[];

/** Undefined for an order that the family doesn't use. */
export function leastOrder(family: FamilyName, name: OrderName): number | undefined {
  if (family === 'har') return undefined;
  return name === 'ar' || name === 'ma' ? 0 : FAMILIES[family].leastOrders[name];
}
