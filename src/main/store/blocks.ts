// A block holds a stretch of a long list, exactly. Its first byte says how.
import { hash } from 'node:crypto';
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';

export type Item = number | string | boolean | null;

/** A series with one more day shares all but its last block with yesterday's. So many doubles fill two pages. */
export const BLOCK_ITEMS = 1250;

const [JSON_TEXT, DOUBLES] = [0, 1];
/** Of a double's eight bytes, these hold only digits, which seldom compress. The last two hold its sign and size. */
const LOW_BYTES = 6;

/** Counts, flags and dates compress better as text. */
function isMeasured(items: Item[]): boolean {
  let hasFraction = false;
  for (const item of items) {
    if (typeof item === 'number') hasFraction ||= !Number.isInteger(item);
    else if (item !== null) return false;
  }
  return hasFraction;
}

/** The first byte of every double, then the second of each, and so on. NaN stands for null. */
function bytePlanes(items: (number | null)[]): Uint8Array {
  const count = items.length;
  const doubles = new Float64Array(count);
  for (let index = 0; index < count; index++) doubles[index] = items[index] ?? NaN;
  const bytes = new Uint8Array(doubles.buffer);
  const planes = new Uint8Array(bytes.length);
  for (let plane = 0; plane < 8; plane++)
    for (let index = 0; index < count; index++) planes[plane * count + index] = bytes[8 * index + plane];
  return planes;
}

function fromBytePlanes(planes: Uint8Array): (number | null)[] {
  const count = planes.length / 8;
  const doubles = new Float64Array(count);
  const bytes = new Uint8Array(doubles.buffer);
  for (let plane = 0; plane < 8; plane++)
    for (let index = 0; index < count; index++) bytes[8 * index + plane] = planes[plane * count + index];
  const items = new Array<number | null>(count);
  for (let index = 0; index < count; index++) {
    if (Number.isNaN(doubles[index])) items[index] = null;
    else items[index] = doubles[index];
  }
  return items;
}

export function encodeBlock(items: Item[]): Buffer {
  if (!isMeasured(items))
    return Buffer.concat([Buffer.of(JSON_TEXT), deflateRawSync(JSON.stringify(items), { level: 1 })]);
  const planes = bytePlanes(items as (number | null)[]);
  const hasFewDigits = planes.subarray(0, items.length).every((byte) => byte === 0);
  const low = hasFewDigits ? 0 : LOW_BYTES * items.length;
  const head = Buffer.of(DOUBLES, low & 0xff, low >> 8);
  const high = deflateRawSync(planes.subarray(low), { strategy: constants.Z_RLE, windowBits: 9, memLevel: 6 });
  return Buffer.concat([head, planes.subarray(0, low), high]);
}

export function decodeBlock(block: Buffer): Item[] {
  if (block[0] === JSON_TEXT) return JSON.parse(inflateRawSync(block.subarray(1)).toString());
  const lowEnd = 3 + block.readUInt16LE(1);
  return fromBytePlanes(Buffer.concat([block.subarray(3, lowEnd), inflateRawSync(block.subarray(lowEnd))]));
}

/** It names a block, and shows any damage to it. */
export const blockHash = (block: Uint8Array): string => hash('sha256', block, 'base64url');
