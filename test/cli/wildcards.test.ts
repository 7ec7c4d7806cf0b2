import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { expandWildcards } from '../../cli/host/wildcards.ts';

const folder = mkdtempSync(join(tmpdir(), 'graphrun-'));
afterAll(() => rmSync(folder, { recursive: true }));
for (const file of ['b.tm', 'a.tm', 'atm', '.hidden.tm', 'ada (1).jff', 'zoë/m[1].jff', 'bob/m[1].jff', 'bob/m1.jff']) {
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), '');
}

test.each([
  ['*.tm', ['a.tm', 'b.tm']],
  ['?.tm', ['a.tm', 'b.tm']],
  ['.*.tm', ['.hidden.tm']],
  ['* (1).jff', ['ada (1).jff']],
  ['*/m[1].jff', ['bob/m[1].jff', 'zoë/m[1].jff']],
  ['missing.tm', ['missing.tm']],
])('%s stands for %j', (pattern, files) => {
  const found = expandWildcards([join(folder, pattern)]).map((path) => relative(folder, path));
  expect(found).toEqual(files.map((file) => join(file)));
});

test('a pattern that matches nothing is refused', () => {
  expect(() => expandWildcards(['-', join(folder, '*.yaml')])).toThrow('no file matches this pattern');
});
