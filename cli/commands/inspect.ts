import type { Command } from 'commander';
import { inspectSnapshot } from '../../snapshots/inspect/index.ts';
import { drawSnapshot } from '../../snapshots/internal.ts';
import { printingTo } from '../files.ts';
import type { JsonFlag } from '../flags.ts';
import { examples } from '../flags.ts';
import { print, printJson } from '../output.ts';
import { type DrawingFlag, drawingFlag, printDrawing } from '../snapshots/drawing.ts';
import { inspectionJson } from '../snapshots/json.ts';
import { loadSnapshot, SNAPSHOT_ARGUMENT } from '../snapshots/load.ts';
import { describeInspection } from '../snapshots/report.ts';

export function declare(graphrun: Command): void {
  const command = graphrun.command('inspect').description('describe or draw the state in a snapshot');
  examples(
    drawingFlag(command.argument('<snapshot>', SNAPSHOT_ARGUMENT)),
    'graphrun examples/zeros-ones.tm 0011 --snapshot-dir snaps --snapshot-peak',
    'graphrun inspect snaps/*-peak.grsnap',
    'graphrun inspect snaps/*-peak.grsnap --as svg -o peak.svg',
  ).action((path, flags) => printingTo(flags.output, [path], () => inspect(path, flags)));
}

async function inspect(path: string, flags: DrawingFlag & JsonFlag): Promise<void> {
  const { snapshot } = loadSnapshot(path);
  if (flags.as) await printDrawing(drawSnapshot(snapshot), flags);
  else if (flags.json) printJson(inspectionJson(inspectSnapshot(snapshot)));
  else print(...describeInspection(snapshot, inspectSnapshot(snapshot)));
}
