// What the page and its worker say to each other. The worker does all the reducing and drawing.
import type { Encoding } from '../../encoder/layout.ts';
import type { Measures } from '../../engine/kam/measures.ts';
import type { Line } from '../diff/changes.ts';
import type { DotOptions } from '../draw/dot.ts';
import type { StateSpace } from '../inspect/inspect.ts';
import type { Part, Shares } from '../reading/parts.ts';
import type { Source } from './source.ts';

export type Move =
  | { readonly to: 'beta'; readonly count: number; readonly transitions?: number }
  | { readonly to: 'step'; readonly count: number }
  | { readonly to: 'peak' | 'end' }
  /** By transitions, the count is 1 or −1. */
  | { readonly by: 'transition' | 'beta' | 'step'; readonly count: number };

export type Look = Required<Pick<DotOptions, 'palette' | 'upright'>>;

export type Command =
  | { readonly kind: 'open'; readonly snapshot: Uint8Array }
  /** Starts a run, and moves in it. */
  | { readonly kind: 'load'; readonly source: Source; readonly move?: Move }
  /** Asks for a file's text. */
  | { readonly kind: 'read'; readonly file: File }
  | { readonly kind: 'move'; readonly move: Move }
  /** Pins the present state, or lets go of the one that is pinned. */
  | { readonly kind: 'pin' }
  | { readonly kind: 'look'; readonly look: Look }
  /** `link` is the fragment of a link in the drawing. */
  | { readonly kind: 'select'; readonly link: string }
  | { readonly kind: 'measure' };

export type Report =
  /** Each `load` is answered with these, and then with a subject unless there is an error among them. */
  | { readonly kind: 'remarks'; readonly remarks: readonly Remark[] }
  | { readonly kind: 'subject'; readonly subject: SubjectView }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'frame'; readonly frame: Frame }
  | { readonly kind: 'timeline'; readonly timeline: Timeline }
  | { readonly kind: 'term'; readonly term: TermView }
  | { readonly kind: 'problem'; readonly message: string }
  /** The first `commands` commands are done with, and what they changed has been reported. */
  | { readonly kind: 'settled'; readonly commands: number };

export interface Remark {
  readonly severity: 'error' | 'warning';
  readonly text: string;
  /** The line of the machine's text that it is about. */
  readonly line?: number;
}

export interface SubjectView {
  readonly title: string;
  readonly parts: readonly Part[];
  /** Absent for a plain λ-term. */
  readonly input?: { readonly word: string; readonly length: number; readonly encoding: Encoding };
}

export interface Frame {
  readonly beta: number;
  /** Those made since that β-step. */
  readonly transitions: number;
  readonly steps: number | null;
  /** Whether no β-step remains. */
  readonly isLast: boolean;
  readonly space: StateSpace;
  readonly where: Shares;
  readonly svg: string;
  /** The next one. */
  readonly transition: { readonly name: string; readonly text: string };
  /** Absent before the first configuration, and while the latest is too far back to find. */
  readonly machine?: MachineView;
  readonly pinned?: { readonly beta: number; readonly place: string; readonly changes: readonly Line[] };
}

/** The latest complete configuration. */
export interface MachineView {
  readonly state: string;
  readonly tapes: readonly TapeView[];
  /** Rules of that state, with the one that fires, if any does. */
  readonly rules: readonly { readonly text: string; readonly line?: number; readonly fires: boolean }[];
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
  /** The peak of `closures` comes after this β-step, and before the next. */
  readonly peakBeta: number;
  readonly status: 'measuring' | 'paused' | 'ended';
  /** How the run ended. */
  readonly ending?: string;
  /** The error that it ended in. */
  readonly fault?: Remark;
}

export interface TermView {
  readonly title: string;
  readonly text: string;
  readonly facts: string;
}
