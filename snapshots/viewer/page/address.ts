// The part of the address after `#`: a source and a moment, as named fields of plain text.
import type { Frame, Move } from '../protocol.ts';
import type { Source } from '../source.ts';

/** Browsers take longer ones, but not all of them, and few mail programs do. */
const LONGEST_ADDRESS = 60_000;
/** Browsers refuse a page that changes its address many times a second. */
const QUIET_MILLISECONDS = 250;
const TEXT_FIELDS = ['word', 'encoding', 'format', 'start', 'accept', 'machine'] as const;

let timer: ReturnType<typeof setTimeout> | undefined;

export interface Link {
  /** Absent if the link names only a moment. */
  readonly source?: Source;
  readonly move?: Move;
}

/** A link that names no machine means the page's own. Anyone can write a link, so it is only ever text and counts. */
export function readAddress(own: Source): Link {
  clearTimeout(timer);
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!['log', 'reference'].includes(fields.get('encoding') ?? '')) fields.delete('encoding');
  const given = TEXT_FIELDS.filter((name) => fields.has(name)).map((name) => [name, fields.get(name)]);
  const [beta, transitions, step] = ['beta', 'transitions', 'step'].map((name) =>
    /^\d{1,15}$/.test(fields.get(name) ?? '') ? Number(fields.get(name)) : undefined,
  );
  const byStep: Move | undefined = step === undefined ? undefined : { to: 'step', count: step };
  return {
    source: given.length > 0 ? { ...(fields.has('machine') ? {} : own), ...Object.fromEntries(given) } : undefined,
    move: beta === undefined ? byStep : { to: 'beta', count: beta, transitions },
  };
}

/** Says whether the source fits. One that does not leaves the address bare. */
export function writeAddress(source: Source, own: Source, { beta, transitions }: Frame): boolean {
  const written = (names: readonly (keyof Source)[]): string | undefined => {
    if (names.some((name) => (source[name]?.length ?? 0) > LONGEST_ADDRESS)) return undefined;
    const fields = new URLSearchParams({ beta: String(beta) });
    if (transitions > 0) fields.set('transitions', String(transitions));
    for (const name of names) if (source[name] !== undefined) fields.set(name, source[name]);
    return String(fields).length > LONGEST_ADDRESS ? undefined : `#${fields}`;
  };
  const changed = TEXT_FIELDS.filter((name) => source[name] !== own[name]);
  const hash = written(TEXT_FIELDS) ?? (changed.includes('machine') ? undefined : written(changed));
  clearTimeout(timer);
  timer = setTimeout(() => history.replaceState(null, '', hash ?? '#'), QUIET_MILLISECONDS);
  return hash !== undefined;
}
