// SQLite notices damage to its own structure, but not a changed digit. So a column of content, X, has its CRC in X_sum.
import { crc32 } from 'node:zlib';

type Content = string | Uint8Array | null;

const SUFFIX = '_sum';

function checksum(content: Content): number | null {
  return content === null ? null : crc32(content);
}

/** The values of a column and of its checksum. */
export function summed(content: Content): [Content, number | null] {
  return [content, checksum(content)];
}

/** The row without its checksums, or null if one of them fails. */
export function verified(row: Record<string, unknown>): Record<string, unknown> | null {
  const entries = Object.entries(row);
  const holds = ([column, sum]: [string, unknown]): boolean => {
    const content = row[column.slice(0, -SUFFIX.length)];
    return (
      (content === null || typeof content === 'string' || content instanceof Uint8Array) && checksum(content) === sum
    );
  };
  if (!entries.filter(([column]) => column.endsWith(SUFFIX)).every(holds)) return null;
  return Object.fromEntries(entries.filter(([column]) => !column.endsWith(SUFFIX)));
}
