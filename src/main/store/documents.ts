// A stored document is a line of JSON with null in the place of each long list, and a second line that gives those
// lists' paths and blocks. Format 1 wrote no second line, so its documents are read as they are.
import { BLOCK_ITEMS, blockHash, decodeBlock, encodeBlock, type Item } from './blocks';
import type { Connection } from './connection';

type Path = (string | number)[];
type ListEntry = [path: Path, hashes: string[]];

/** By their hashes. */
export type Blocks = Map<string, Buffer>;

/** A shorter list takes no more room as text than a block's own entries do. */
const SHORTEST_LIST = 64;

function isLongList(value: unknown[]): value is Item[] {
  if (value.length < SHORTEST_LIST) return false;
  for (let index = 0; index < value.length; index++)
    if (typeof value[index] === 'object' && value[index] !== null) return false;
  return true;
}

/** The text of a document that JSON would leave alone. The blocks that it needs are added to `blocks`. */
export function packDocument(document: unknown, blocks: Blocks): string {
  const entries: ListEntry[] = [];
  /** Series that were joined share one list of dates. */
  const seen = new Map<Item[], string[]>();

  function hashesOf(list: Item[]): string[] {
    const hashes = seen.get(list) ?? [];
    for (let first = hashes.length * BLOCK_ITEMS; first < list.length; first += BLOCK_ITEMS) {
      const block = encodeBlock(list.slice(first, first + BLOCK_ITEMS));
      const hash = blockHash(block);
      hashes.push(hash);
      blocks.set(hash, block);
    }
    seen.set(list, hashes);
    return hashes;
  }

  function outline(value: unknown, path: Path): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value))
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, outline(part, [...path, key])]));
    if (!isLongList(value)) return value.map((part, index) => outline(part, [...path, index]));
    entries.push([path, hashesOf(value)]);
    return null;
  }

  const text = JSON.stringify(outline(document, []));
  return entries.length > 0 ? `${text}\n${JSON.stringify(entries)}` : text;
}

/** The document without its long lists, and where they go. */
export function parseDocument<Outline>(text: string): [Outline, ListEntry[]] {
  const [outline, entries = '[]'] = text.split('\n');
  return [JSON.parse(outline), JSON.parse(entries)];
}

/** Keeps the blocks of runs and datasets. Each is stored once, and a trigger removes it with its last holder. */
export class Documents {
  constructor(private readonly connection: Connection) {}

  /** Call it within the transaction that reads `text`, or another process could delete its blocks meanwhile. */
  unpack<Document>(text: string): Document {
    const [outline, entries] = parseDocument<unknown>(text);
    const root: Record<string | number, unknown> = { document: outline };
    const dates = new Map<string, Item[]>();
    const itemsOf = (hash: string): Item[] => {
      const items = dates.get(hash) ?? decodeBlock(this.block(hash));
      if (typeof items[0] === 'string') dates.set(hash, items);
      return items;
    };
    for (const [path, hashes] of entries) {
      const steps = ['document', ...path];
      const parent = steps.slice(0, -1).reduce((part, step) => part[step] as typeof root, root);
      parent[steps[path.length]] = ([] as Item[]).concat(...hashes.map(itemsOf));
    }
    return root.document as Document;
  }

  /** Makes these blocks the holder's, within the transaction that writes it. */
  hold(holder: 'run' | 'dataset', id: number, blocks: Blocks): void {
    for (const [hash, bytes] of blocks) {
      // A damaged copy is mended, or it would spoil each new run on the same dates.
      const sql = `INSERT INTO blocks (hash, bytes) VALUES (?, ?)
        ON CONFLICT (hash) DO UPDATE SET bytes = excluded.bytes WHERE bytes != excluded.bytes`;
      this.connection.run(sql, hash, bytes);
      this.connection.run(
        `INSERT OR IGNORE INTO ${holder}_blocks (${holder}, block) SELECT ?, id FROM blocks WHERE hash = ?`,
        id,
        hash,
      );
    }
  }

  private block(hash: string): Buffer {
    const found = this.connection.one<{ bytes: Buffer }>('SELECT bytes FROM blocks WHERE hash = ?', hash);
    if (!found || blockHash(found.bytes) !== hash) throw this.connection.damage();
    return found.bytes;
  }
}
