const anyCase = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

/** What is left of a name without its letter case and punctuation. */
export const bareName = (name: string): string => anyCase(name).replace(/(?<=\d)[.,]0$|[^\p{L}\p{N}]/gu, '') || name;

/** The items that answer to a name exactly; failing that, in any letter case; failing that, in any punctuation. */
export function allNamed<T>(items: readonly T[], wanted: string, namesOf: (item: T) => string[]): T[] {
  for (const simplify of [String, anyCase, bareName]) {
    const simple = simplify(wanted);
    const found = items.filter((item) => namesOf(item).some((name) => simplify(name) === simple));
    if (found.length > 0) return found;
  }
  return [];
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
