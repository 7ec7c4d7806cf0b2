import type { Command } from 'commander';
import { InputError } from '../../engine/internal.ts';
import { diffSeries, diffSnapshots, drawDifference, type Pair } from '../../snapshots/internal.ts';
import { printingTo } from '../files.ts';
import type { JsonFlag } from '../flags.ts';
import { examples } from '../flags.ts';
import { print, printJson } from '../output.ts';
import { type DrawingFlag, drawingFlag, printDrawing } from '../snapshots/drawing.ts';
import { differenceJson, seriesJson } from '../snapshots/json.ts';
import { isFolder, loadSeries, loadSnapshot } from '../snapshots/load.ts';
import { describeDifference, describeSeries } from '../snapshots/report.ts';
import { FINISHED, MISMATCH } from '../status.ts';

type Flags = DrawingFlag & JsonFlag;

export function declare(graphrun: Command): void {
  const command = graphrun
    .command('diff')
    .description('compare two snapshots, or two folders of them')
    .argument('<a>', 'a .grsnap file, or a folder')
    .argument('<b>', 'another of the same kind');
  examples(
    drawingFlag(command),
    'graphrun diff snaps/*01000.grsnap snaps/*02000.grsnap',
    'graphrun diff snaps/*01000.grsnap snaps/*02000.grsnap --as svg -o change.svg',
    'graphrun diff before after',
  ).action((a, b, flags) => printingTo(flags.output, [a, b], () => diff(a, b, flags)));
}

async function diff(first: string, second: string, flags: Flags): Promise<void> {
  if (isFolder(first) !== isFolder(second)) {
    throw new InputError({
      cause: 'one side is a folder and the other is not',
      remedy: 'give two files or two folders',
    });
  }
  const same = await (isFolder(first) ? diffFolders : diffFiles)(first, second, flags);
  process.exitCode = same ? FINISHED : MISMATCH;
}

async function diffFiles(first: string, second: string, flags: Flags): Promise<boolean> {
  const a = loadSnapshot(first);
  const b = loadSnapshot(second, a.snapshot);
  const pair = { a, b, difference: diffSnapshots(a.snapshot, b.snapshot) };
  if (flags.as) await draw(pair, flags);
  else if (flags.json) printJson(differenceJson(pair.difference));
  else print(...describeDifference(pair));
  return pair.difference.same;
}

async function diffFolders(first: string, second: string, flags: Flags): Promise<boolean> {
  const series = diffSeries(loadSeries(first), loadSeries(second));
  if (flags.as) await draw(series.parting ?? series.last, flags);
  else if (flags.json) printJson(seriesJson(series));
  else print(...describeSeries(series));
  return series.same;
}

function draw(pair: Pair | undefined, flags: Flags): Promise<void> {
  if (pair) return printDrawing(drawDifference(pair.a.snapshot, pair.b.snapshot), flags);
  throw new InputError({ cause: 'the series have no point in common to draw', remedy: 'give two of their files' });
}
