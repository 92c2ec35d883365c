const loosely = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

/** The items that answer to a name exactly or, failing that, in any letter case and spacing. */
export function allNamed<T>(items: readonly T[], wanted: string, namesOf: (item: T) => string[]): T[] {
  const exact = items.filter((item) => namesOf(item).includes(wanted));
  if (exact.length > 0) return exact;
  const loose = loosely(wanted);
  return items.filter((item) => namesOf(item).some((name) => loosely(name) === loose));
}

/** An item by its name or, failing that, by its place from 1. */
export function findNamed<T extends { name: string }>(items: readonly T[], wanted: string): T | undefined {
  return allNamed(items, wanted, ({ name }) => [name])[0] ?? (/^\d+$/.test(wanted) ? items[+wanted - 1] : undefined);
}

/** Numbers the repeats: Close, Close (2). */
export function madeUnique(names: string[]): string[] {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return names.map((name) => {
    let unique = name;
    while (taken.has(unique)) {
      copies.set(name, (copies.get(name) ?? 1) + 1);
      unique = `${name} (${copies.get(name)})`;
    }
    taken.add(unique);
    return unique;
  });
}
