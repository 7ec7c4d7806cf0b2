// Writes plain MessagePack: nil, booleans, numbers, strings, binary, arrays and maps, and no extension.
import { Packr } from 'msgpackr/pack';
import { joined } from './bytes.ts';

const packr = new Packr({ useRecords: false, variableMapSize: true, encodeUndefinedAsNil: true });

/** The keys and values of `record` in order, without the header of their map. */
export function packEntries(record: object): Uint8Array {
  // The packer reuses its buffer, so each result is copied before the next is made.
  return joined(Object.entries(record).flatMap((entry) => entry.map((part) => new Uint8Array(packr.pack(part)))));
}

/** What to pack for a count so that it is written as an integer: past 32 bits, a number would become a float. */
export function integer(count: number): number | bigint {
  return count < 2 ** 32 || count === Infinity ? count : BigInt(count);
}
