// Commands that are caught at each kind of long work. The benchmark times how soon a signal ends them.
import { spawnSync } from 'node:child_process';
import { ring } from './programs.ts';

export interface Setting {
  readonly bin: string;
  /** The path of a scratch file, with `text` written to it if that is given. */
  file(name: string, text?: string): string;
}

export interface LongCommand {
  readonly args: readonly string[];
  /** Whether nobody reads its output. */
  readonly stalls?: boolean;
}

const TERMS = `
  two = λf x. f (f x);
  five = λf x. f (f (f (f (f x))));
  ten = λf x. f (f (f (f (f (f (f (f (f (f x)))))))));
  times = λm n f. m (n f);
  big = times ten (times ten (times ten (times ten (times ten (times ten (times ten (times ten ten)))))));
  twin = λk a. (λb. k (λp. p a b)) a;`;
const ZEROS_ONES = 'examples/zeros-ones.tm';
const LONG_RUN = [ZEROS_ONES, '--pattern', '0^8000 1^8000'];
const STEPPING = ['--engine', 'step'];

const evaluating = (term: string, ...flags: string[]): LongCommand => ({
  args: ['eval', '-e', TERMS + term, ...flags],
});

export const LONG_COMMANDS: Readonly<Record<string, (setting: Setting) => LongCommand>> = {
  'waiting for its input': () => ({ args: ['-'] }),
  'parsing a large term': ({ file }) => ({
    args: ['eval', file('deep.lam', `${'λx. x ('.repeat(2e6)}x${')'.repeat(2e6)}`)],
    stalls: true,
  }),
  'encoding a long word': () => ({
    args: ['encode', ZEROS_ONES, '--pattern', '{01}^2000000', '--as', 'blc'],
    stalls: true,
  }),
  'stepping through a long word': () => ({ args: [ZEROS_ONES, '--pattern', '0^200000 1^200000', ...STEPPING] }),
  'filling its memory': () => ({ args: ['1RA1RA', '--max-memory', '2000'] }),
  'running without collection': () => ({ args: [...LONG_RUN, '--without', 'collection'] }),
  'tracing to a reader that has stalled': () => ({ args: [...LONG_RUN, '--trace'], stalls: true }),
  'running many short terms': ({ file }) => ({
    args: ['eval', '--each-line', file('lines.lam', '(λt. t t t t (λx. x) y) (λf x. f (f x))\n'.repeat(10_000))],
  }),
  'running many tests': ({ file }) => ({
    args: [ZEROS_ONES, '--tests', file('many.tests', '0000011111 accept\n'.repeat(50_000))],
  }),
  'outgrowing compiled code': () =>
    evaluating('five two twin (λt. times big big (λx. x) t) (λx. x)', '--engine', 'compiled', '--space'),
  normalising: () => evaluating('λy. big (λr. big (λi. i) (y r)) y', '--normal'),
  'compiling wide closures by need': ({ file }) => ({
    args: ['eval', file('ring.lam', ring(190, 'times thousand (times thousand thousand)')), '--strategy', 'need'],
  }),
  'printing a large term': ({ file }) => ({
    args: ['eval', file('wide.lam', `λx. d = λy. y; ${'d = d d; '.repeat(22)}d`), '--as', 'debruijn'],
    stalls: true,
  }),
  'replaying a run': ({ bin, file }) => {
    const saving = ['--snapshot-dir', file('run'), '--snapshot-at', '1e9', '--max-beta', '1000000001'];
    spawnSync(process.execPath, [bin, ...LONG_RUN, ...saving]);
    return { args: ['resume', file('run/0000001000000000.grsnap'), '--max-beta', '1000000001', ...STEPPING] };
  },
  sweeping: () => ({ args: ['space', ZEROS_ONES, '--pattern', '0^n 1^n', '--n', '4..65536'] }),
};
