import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { LONG_COMMANDS } from '../../bench/long-commands.ts';
import { BIN, scratchFolder, startGraphrun } from '../support/cli.ts';

/** A command must end within a second. This leaves room for a busy machine; the benchmark has the true time. */
const PATIENCE_MILLISECONDS = 4000;

const cases = Object.keys(LONG_COMMANDS).map((doing, at) => [at % 2 ? 'SIGTERM' : 'SIGINT', doing]);

test.each(cases)('one %s ends a command that is %s', async (signal, doing) => {
  const folder = scratchFolder();
  const file = (name, text) => {
    if (text !== undefined) writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const { args, stalls } = LONG_COMMANDS[doing]({ bin: BIN, file });
  const { child } = startGraphrun(args);
  if (stalls) child.stdout.pause();
  const ended = new Promise((resolve) => child.on('exit', (status, by) => resolve(status ?? by)));
  await setTimeout(1500);
  child.kill(signal);
  expect([130, 'SIGINT', signal]).toContain(await Promise.race([ended, setTimeout(PATIENCE_MILLISECONDS, 'deaf')]));
});
