// What the page and its worker say to each other. The worker does all the reducing and drawing.
import type { Encoding } from '../../encoder/layout.ts';
import type { Measures } from '../../engine/machine/measures.ts';
import type { Line } from '../diff/changes.ts';
import type { Shares } from '../inspect/attribution.ts';
import type { StateSpace } from '../inspect/inspect.ts';
import type { Part } from '../inspect/parts.ts';

export type Move =
  | { readonly to: 'beta' | 'step'; readonly count: number }
  | { readonly to: 'peak' | 'end' }
  | { readonly by: 'beta' | 'step'; readonly count: number };

export type Command =
  | { readonly kind: 'open'; readonly snapshot: Uint8Array }
  /** Without a word, the present one is kept. */
  | { readonly kind: 'change'; readonly word?: string; readonly encoding: Encoding }
  | { readonly kind: 'move'; readonly move: Move }
  /** Pins the present state, or lets go of the one that is pinned. */
  | { readonly kind: 'pin' }
  | { readonly kind: 'theme'; readonly dark: boolean }
  /** `link` is the fragment of a link in the drawing. */
  | { readonly kind: 'select'; readonly link: string }
  | { readonly kind: 'measure' };

export type Report =
  | { readonly kind: 'subject'; readonly subject: SubjectView }
  | { readonly kind: 'frame'; readonly frame: Frame }
  | { readonly kind: 'timeline'; readonly timeline: Timeline }
  | { readonly kind: 'term'; readonly term: TermView }
  | { readonly kind: 'problem'; readonly message: string }
  /** The first `commands` commands are done with, and what they changed has been reported. */
  | { readonly kind: 'settled'; readonly commands: number };

export interface SubjectView {
  readonly title: string;
  readonly parts: readonly Part[];
  /** Absent for a plain λ-term. The word is absent if it is too long to edit. */
  readonly input?: { readonly word?: string; readonly length: number; readonly encoding: Encoding };
}

export interface Frame {
  readonly beta: number;
  readonly steps: number | null;
  /** Whether no β-step remains. */
  readonly isLast: boolean;
  readonly space: StateSpace;
  readonly where: Shares;
  readonly svg: string;
  readonly reduction: { readonly name: string; readonly text: string };
  /** Absent before the first configuration, and while the latest is too far back to find. */
  readonly machine?: MachineView;
  readonly pinned?: { readonly beta: number; readonly place: string; readonly changes: readonly Line[] };
}

/** The latest complete configuration. */
export interface MachineView {
  readonly state: string;
  readonly tapes: readonly TapeView[];
  /** Rules of that state, with the one that fires, if any does. */
  readonly rules: readonly { readonly text: string; readonly fires: boolean }[];
  /** What comes of the configuration, in a few words. */
  readonly outlook: string;
}

/** The cells near the head. */
export interface TapeView {
  readonly part: Part;
  readonly cells: readonly string[];
  /** Where on the tape those start, and where the head is. */
  readonly first: number;
  readonly head: number;
  readonly length: number;
}

export interface Sample {
  readonly beta: number;
  readonly where: Shares;
}

export interface Timeline {
  readonly samples: readonly Sample[];
  /** How far the run has been measured. The peaks are exact up to there. */
  readonly beta: number;
  readonly peaks: Measures;
  readonly peakBeta: number;
  readonly status: 'measuring' | 'paused' | 'ended';
  /** How the run ended. */
  readonly ending?: string;
}

export interface TermView {
  readonly title: string;
  readonly text: string;
  readonly facts: string;
}
