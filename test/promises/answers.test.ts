import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { graphrun, ROOT, scratchFolder } from '../support/cli.ts';
import { answersOf } from './released.ts';

/** Fields that must stay, but whose values may change. */
const FREE = [
  // The size of the page.
  /^view .*\.bytes$/,
  // Where a loop is noticed, and so the last configuration.
  /^bounce\.tm .*\.(beta|steps|state|reading\.\d)$/,
  // A series that is saved by machine steps also has the run's last one.
  /^diff a [ab]\.lines\.0\.(onlyIn[AB]|pairs|kept)$/,
  // A sentence for people.
  /^space .*\.reason$/,
  // A fit is null wherever the data do not pin one down.
  /^space .*\.fits\.\w+$/,
];

/** The paths at which `now` lacks something that `released` has, or has another value. It may have more fields. */
function breaks(released, now, path) {
  if (now !== undefined && FREE.some((pattern) => pattern.test(path))) return [];
  const hasParts = [released, now].every((value) => typeof value === 'object' && value !== null);
  if (!hasParts || (Array.isArray(released) && released.length !== now.length)) {
    return released === now ? [] : [`${path}: ${JSON.stringify(released)} is now ${JSON.stringify(now)}`];
  }
  return Object.keys(released).flatMap((key) => breaks(released[key], now[key], path ? `${path}.${key}` : key));
}

test('every command and library function still answers as release 0.1.0 did', async () => {
  const released = JSON.parse(readFileSync(new URL('fixtures/v1-answers.json', import.meta.url), 'utf8'));
  expect(breaks(released, await answersOf(ROOT, scratchFolder(), graphrun), '')).toEqual([]);
});
