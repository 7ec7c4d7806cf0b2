// Writes version 1 of docs/snapshot-format.md.
import { checkArgument } from '../../engine/arguments.ts';
import type { Peaks } from '../../engine/kam/measures.ts';
import { enforce, MEGABYTE } from '../../engine/limits.ts';
import { SNAPSHOT_SIZE } from '../limits.ts';
import { SNAPSHOT, type Snapshot } from '../snapshot.ts';
import { crc32, joined } from './bytes.ts';
import { graphSection } from './graph-section.ts';
import { machineSection } from './machine-section.ts';
import { integer, packEntries } from './messagepack.ts';
import { namesSection, programSection } from './program-section.ts';

export const VERSION = 1;
export const CHECKSUM_LENGTH = 4;
/** What follows the first byte, in every version. */
export const SIGNATURE = packEntries({ format: 'grsnap' });
const MAP_OF_NINE = Uint8Array.of(0x89);

/** What is reduced: the part of a snapshot that is the same throughout a run. */
export type Subject = Pick<Snapshot, 'program' | 'run'>;

const prefixes = new WeakMap<object, Uint8Array>();

/** The bytes that every snapshot of one run starts with, and no other snapshot does. */
export function runPrefix({ program, run }: Subject): Uint8Array {
  let prefix = prefixes.get(run ?? program);
  if (!prefix) {
    const sections = {
      version: VERSION,
      machine: run && machineSection(run),
      program: programSection(program),
      names: run ? undefined : namesSection(program),
    };
    prefix = joined([MAP_OF_NINE, SIGNATURE, packEntries(sections)]);
    prefixes.set(run ?? program, prefix);
  }
  return prefix;
}

/** The contents of a `.grsnap` file. */
export function encodeSnapshot(snapshot: Snapshot): Uint8Array {
  checkArgument('the snapshot', snapshot, SNAPSHOT);
  const { state, beta, visits, peaks } = snapshot.moment;
  const prefix = runPrefix(snapshot);
  const graph = graphSection(snapshot.program, state);
  // The rest takes less than a kilobyte.
  enforce(SNAPSHOT_SIZE, (prefix.length + graph.length + 1024) / MEGABYTE, 'save an earlier state');
  const sections = {
    graph,
    counters: { beta: integer(beta), visits: integer(visits) },
    peaks: peaks && peaksSection(peaks),
    checksum: new Uint8Array(CHECKSUM_LENGTH),
  };
  const bytes = joined([prefix, packEntries(sections)]);
  bytes.set(crc32(bytes.subarray(0, -CHECKSUM_LENGTH)), bytes.length - CHECKSUM_LENGTH);
  return bytes;
}

function peaksSection({ closures, bits, nodes, beta }: Peaks): object {
  return { closures: integer(closures), bits: integer(bits), nodes, beta: integer(beta) };
}
