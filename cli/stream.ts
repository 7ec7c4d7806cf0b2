// `eval --io`: a term as a filter from standard input to standard output.
import { counted, InputError, type Program } from '../engine/internal.ts';
import { type InteractOptions, interactIn } from '../engine/run/index.ts';
import type { Attendance } from './attendance.ts';
import { fileError } from './errors.ts';
import { spelled } from './flags.ts';
import { note, OutputError } from './output.ts';
import { describeEnding } from './report.ts';
import { asksForSnapshots } from './snapshots/flags.ts';
import { setStatus, statusOfResult } from './status.ts';
import type { TermFlags } from './term-run.ts';

const LINE_FEED = 10;

/** `embedded` is input that comes before standard input. */
export async function streamTerm(
  program: Program,
  flags: TermFlags & Pick<InteractOptions, 'io' | 'strategy'>,
  attendance: Attendance,
  embedded: Uint8Array = new Uint8Array(0),
): Promise<void> {
  checkUsage(flags);
  const { progress, slicer, signal } = attendance;
  let isMidLine = false;

  async function* input(): AsyncGenerator<Uint8Array> {
    yield embedded;
    try {
      progress.clear();
      for await (const chunk of process.stdin) {
        yield chunk;
        progress.clear();
      }
    } catch (error) {
      throw fileError(error, 'standard input', 'read');
    }
  }
  const onOutput = (bytes: Uint8Array): Promise<void> => {
    progress.clear();
    isMidLine = bytes.at(-1) !== LINE_FEED;
    return write(bytes);
  };

  // A failed write is reported to its callback too.
  process.stdout.on('error', () => {});
  try {
    const interaction = await interactIn(slicer, program, { ...flags, signal, input: input(), onOutput });
    const ending = describeEnding(interaction);
    setStatus(statusOfResult(interaction.result));
    endLine();
    if (ending) note(`${ending}, after ${counted(interaction.beta, 'β-step')}`);
  } finally {
    endLine();
  }

  /** On a terminal, a message or the shell's prompt gets a line of its own. */
  function endLine(): void {
    progress.clear();
    if (isMidLine && process.stdout.isTTY) process.stdout.write('\n');
    isMidLine = false;
  }
}

function checkUsage(flags: TermFlags): void {
  const printing = (['json', 'trace', 'normal'] as const).find((flag) => flags[flag]);
  if (printing) {
    throw new InputError({
      cause: `under --io, standard output is the program's own, so ${spelled(printing)} has nothing to print`,
      remedy: `drop ${spelled(printing)} or --io`,
    });
  }
  if (flags.space || asksForSnapshots(flags)) {
    throw new InputError({
      cause: 'measures and snapshots are of one weak head reduction by name, and --io makes many',
      remedy: 'drop them, or --io',
    });
  }
}

function write(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(bytes, (error) => (error ? reject(new OutputError(error)) : resolve()));
  });
}
