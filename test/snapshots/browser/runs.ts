// What the tests of both browsers take from the command line.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { graphrun, ROOT, scratchFolder } from '../../support/cli.ts';

/** Accepts every word of `a`s and `b`s, after a step for each symbol and one more. */
export const MINE = 'name: mine\nstart: s\naccept: y\ns a -> s a R\ns b -> s b R\ns _ -> y _ S';

export const textOf = (file) => readFileSync(resolve(ROOT, file), 'utf8');
export const link = (fields) => `#${new URLSearchParams(fields)}`;
export const numberIn = (text) => Number(text.replaceAll(',', ''));

export function scratchFile(name, contents) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, contents);
  return file;
}

/** The address of the page that `graphrun view` writes. */
export function writePage(args, file = join(scratchFolder(), 'run.html')) {
  expect(graphrun(['view', ...args, '-o', file]).stderr).toBe('');
  return pathToFileURL(file).href;
}

/** What the page should say of a run, by the command line's figures. */
export function endingOf(...args) {
  const { result, steps, beta } = graphrun([...args, '--json']).json;
  return `The run ${result}s after ${steps.toLocaleString('en')} step${steps === 1 ? '' : 's'} (β ${beta.toLocaleString('en')})`;
}

/** The files that a run saves. */
export function snapshots(...args) {
  const folder = scratchFolder();
  graphrun([...args, '--snapshot-dir', folder]);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.grsnap'))
    .sort()
    .map((name) => join(folder, name));
}
