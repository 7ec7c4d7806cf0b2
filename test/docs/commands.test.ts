import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { blocksOf, PAGES, shellIn } from '../support/docs.ts';

/** A line that is only `…` stands for any lines. */
function patternOf(output) {
  const lines = output
    .split(/(?<=\n)/)
    .map((line) => (line === '…\n' ? '(.*\\n)*' : line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')));
  return new RegExp(`^${lines.join('')}$`);
}

const RUNNABLE = PAGES.filter((page) => blocksOf(page).some(({ language }) => ['console', 'js'].includes(language)));

test.each(RUNNABLE)('the commands and programs in %s print what it shows', (page) => {
  const folder = scratchFolder();
  const run = shellIn(folder);
  for (const { language, file, text } of blocksOf(page)) {
    if (file) writeFileSync(join(folder, file), text);
    if (language === 'console') {
      for (const [, command, output] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        expect(run(command), command).toMatch(patternOf(output));
      }
    } else if (language === 'js') {
      writeFileSync(join(folder, 'example.mjs'), text);
      const shown = [...text.matchAll(/^console\.log.* \/\/ (.*\n)/gm)].map(([, line]) => line).join('');
      expect(run(`"${process.execPath}" example.mjs 2>/dev/null`)).toBe(shown);
    }
  }
});
