import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../engine/internal.ts';
import { fileError } from '../errors.ts';
import type { SweepFlags } from './flags.ts';

/** Refuses, before the work, a file that could not be written after it or that would replace another in use. */
export function checkOutputs(machine: string | undefined, flags: SweepFlags): void {
  if (flags.plot && /\.(png|pdf|eps|jpe?g)$/i.test(flags.plot)) {
    const remedy = 'name an .svg file, and convert it with rsvg-convert or Inkscape';
    throw new InputError({ file: flags.plot, cause: '--plot writes SVG', remedy });
  }
  const uses = new Map(flags.from?.map((path) => [identityOf(path), '--from']));
  if (machine !== undefined) uses.set(identityOf(machine), 'the machine');
  if (flags.term !== undefined) uses.set(identityOf(flags.term), '--term');
  for (const flag of ['out', 'csv', 'plot'] as const) {
    const path = flags[flag];
    if (path === undefined) continue;
    if (path === '-' || path === '') {
      throw new InputError({ cause: `--${flag} needs the name of a file`, remedy: 'name one, or use --json' });
    }
    const use = uses.get(identityOf(path));
    if (use && !(flag === 'out' && use === '--from')) {
      throw new InputError({ file: path, cause: `--${flag} names the same file as ${use}`, remedy: 'name another' });
    }
    uses.set(identityOf(path), `--${flag}`);
    demandWritable(path);
  }
}

const identityOf = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

function demandWritable(path: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw { code: 'EISDIR' };
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError(error, path, 'write');
  }
}
