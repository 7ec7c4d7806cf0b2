// Where in the run the page is. Each count can be typed over.
import { grouped } from '../../../engine/text.ts';
import type { Frame, Move } from '../protocol.ts';
import { field } from './dom.ts';

const countIn = (id: string): number => Number(field(id).value.replace(/[,_\s]/g, ''));

const MOVES: Readonly<Record<string, (count: number) => Move>> = {
  beta: (count) => ({ to: 'beta', count }),
  transitions: (transitions) => ({ to: 'beta', count: countIn('beta') || 0, transitions }),
  steps: (count) => ({ to: 'step', count }),
};

export function showCounters({ beta, transitions, steps }: Frame): void {
  for (const [id, count] of Object.entries({ beta, transitions, steps })) {
    const text = grouped(count ?? 0);
    if (document.activeElement !== field(id)) field(id).value = text;
    field(id).style.width = `${Math.max(id === 'transitions' ? 4 : 6, text.length + 3)}ch`;
  }
}

export function watchCounters(go: (move: Move) => void): void {
  for (const [id, moveTo] of Object.entries(MOVES)) {
    field(id).addEventListener('focus', () => field(id).select());
    field(id).addEventListener('keydown', ({ key }) => {
      if (key !== 'Enter') return;
      field(id).blur();
      go(Number.isSafeInteger(countIn(id)) ? moveTo(countIn(id)) : { by: 'beta', count: 0 });
    });
  }
}
