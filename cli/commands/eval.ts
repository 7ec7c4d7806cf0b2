import { type Command, Option } from 'commander';
import { InputError, IO_MODES, STRATEGIES } from '../../engine/internal.ts';
import { NOTATION_NAMES, type NotationName, NUMERALS } from '../../engine/term/index.ts';
import { DIALECT_NAMES, placed } from '../../engine/term/syntax/index.ts';
import { engineFlags, examples, jsonFlag, spaceFlags, withoutFlag } from '../flags.ts';
import { type InterruptOptions, interruptibly } from '../host/interrupts.ts';
import { type InputFlags, termsOf } from '../inputs/terms.ts';
import { evalTerm, type RunningFlags } from '../runs/eval-term.ts';
import { interruptOptionsFor } from '../runs/machine.ts';
import type { TermFlags } from '../runs/term.ts';
import { asksForSnapshots, snapshotFlags } from '../snapshots/flags.ts';

type Flags = Omit<TermFlags, 'as'> & InputFlags & { readonly as?: NotationName | 'number' };

/** Under `--each-line` a run may be long although each term takes fewer β-steps than this, and has little to gain. */
const MANY_STEPS = 100_000;

export function declare(graphrun: Command): void {
  const command = graphrun
    .command('eval')
    .description('reduce any λ-term')
    .argument('[file]', 'a term with names or in binary lambda calculus; - for standard input')
    .optionsGroup('Term:')
    .option('-e, --expression <term>', "give the term here; it can use a file's definitions")
    .option('--each-line', 'take a term a line')
    .addOption(new Option('--dialect <name>', 'the syntax (default: the first that fits)').choices(DIALECT_NAMES))
    .addOption(new Option('--numerals <encoding>', 'read digits as numerals').choices(NUMERALS));
  engineFlags(command)
    .addOption(new Option('--strategy <name>', 'call-by-name (the default) or call-by-need').choices(STRATEGIES))
    .option('--normal', 'go on to the full normal form, in normal order')
    .addOption(new Option('--io <unit>', 'apply the term to standard input, and stream its output').choices(IO_MODES));
  withoutFlag(spaceFlags(command)).option('--trace', 'print the term after each β-step');
  snapshotFlags(command, { hasSteps: false })
    .optionsGroup('Options:')
    .addOption(
      new Option('--as <notation>', 'how to print the result (default: lambda)').choices([...NOTATION_NAMES, 'number']),
    );
  examples(
    jsonFlag(command),
    "graphrun eval -e '(\\x y. x) a b'",
    "graphrun eval --normal -e 'two = \\f x. f (f x); two two'",
    "graphrun eval --numerals church --as number -e '(\\m n f. m (n f)) 6 7'",
    "echo hello | graphrun eval --io bytes -e '\\input. input'",
    'graphrun encode examples/parity.tm 0110 | graphrun eval - --space',
  ).action(evalCommand);
}

async function evalCommand(path: string | undefined, given: Flags): Promise<void> {
  checkUsage(path, given);
  const terms = termsOf(path, given);
  const { as, numerals = 'church', ...others } = given;
  const flags: RunningFlags = as === 'number' ? { ...others, normal: true, asNumber: numerals } : { ...others, as };
  await interruptibly(interruptOptionsOf(flags), async (interrupts) => {
    for (const term of terms) {
      await evalTerm(term, flags, interrupts).catch((error) => {
        throw placed(error, term.place);
      });
      if (interrupts.signal.aborted) return;
    }
  });
}

function interruptOptionsOf(flags: RunningFlags): InterruptOptions {
  const isFreeToChoose = !flags.space && !flags.trace && !asksForSnapshots(flags);
  const isByName = (flags.strategy ?? (flags.io ? 'need' : 'name')) === 'name';
  if (!isFreeToChoose || !isByName) return interruptOptionsFor(flags);
  const advice =
    'call-by-name reduces an argument again at each use; --strategy need does so once, and may be far faster';
  return { ...interruptOptionsFor(flags), advice: ({ beta }) => (beta >= MANY_STEPS ? advice : undefined) };
}

function checkUsage(path: string | undefined, flags: Flags): void {
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError({ cause, remedy });
  };
  if (path === undefined && flags.expression === undefined) {
    refuse('there is no term to reduce', 'give a file, - for standard input, or -e TERM');
  }
  const savesStates = asksForSnapshots(flags);
  if ((flags.normal || flags.as === 'number') && (flags.space || savesStates)) {
    const flag = flags.as === 'number' ? '--as number' : '--normal';
    refuse('measures and snapshots follow weak head reduction only', `drop them, or ${flag}`);
  }
  if (flags.eachLine && savesStates) refuse('snapshots are of one reduction', 'drop them, or --each-line');
  if (flags.strategy === 'need' && savesStates) {
    refuse('a snapshot is a state of the Space KAM, which reduces by name', 'drop the snapshots, or --strategy need');
  }
  if (!flags.io) return;
  if (path === '-') refuse("under --io, standard input is the program's own", 'give the term in a file, or with -e');
  if (flags.eachLine) refuse('--io runs one program', 'drop --each-line, or --io');
  if (flags.as) refuse('--io prints bits or bytes, and no term', 'drop --as, or --io');
}
