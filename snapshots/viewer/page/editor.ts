// The machine's text. CodeMirror lays out only the lines in view, so a file of any size can be edited.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { type EditorState, type Range, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  WidgetType,
} from '@codemirror/view';
import { visible } from '../../../engine/text.ts';
import type { Remark } from '../protocol.ts';
import { element } from './dom.ts';

class RemarkWidget extends WidgetType {
  constructor(private readonly remark: Remark) {
    super();
  }

  override eq({ remark }: RemarkWidget): boolean {
    return remark === this.remark;
  }

  toDOM(): HTMLElement {
    const { severity, text } = this.remark;
    return element('div', `remark ${severity}`, `${severity}: ${visible(text)}`);
  }
}

export class Editor {
  private readonly view: EditorView;
  private readonly marking = StateEffect.define<DecorationSet>();

  /** `onEdit` is called when the user changes the text. */
  constructor(parent: HTMLElement, onEdit: () => void) {
    const marks = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (old, { changes, effects }) => effects.find((it) => it.is(this.marking))?.value ?? old.map(changes),
      provide: (field) => EditorView.decorations.from(field),
    });
    this.view = new EditorView({
      parent,
      extensions: [
        marks,
        lineNumbers(),
        history(),
        highlightSpecialChars(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        placeholder('Type a machine, open a file, or pick an example.'),
        EditorView.contentAttributes.of({ 'aria-label': 'The machine’s text' }),
        EditorView.updateListener.of(({ transactions }) => {
          if (transactions.some((it) => it.docChanged && !it.isUserEvent('load'))) onEdit();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings back the text that this replaces. */
  set text(insert: string) {
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true, userEvent: 'load' });
  }

  focus(): void {
    this.view.focus();
  }

  /** Puts each remark under its line, and marks the line of the rule that fires. */
  mark(remarks: readonly Remark[], firing: number | undefined): void {
    const { state } = this.view;
    const ranges = remarks.flatMap((remark) => [...marked(state, remark.line, remark.severity), placed(state, remark)]);
    const all = Decoration.set([...ranges, ...marked(state, firing, 'firing')], true);
    this.view.dispatch({ effects: this.marking.of(all) });
  }

  reveal(line: number): void {
    this.view.dispatch({ effects: EditorView.scrollIntoView(lineAt(this.view.state, line).to, { y: 'center' }) });
  }
}

/** The text may have lost lines since it was read. */
const lineAt = ({ doc }: EditorState, line = 1): { from: number; to: number } =>
  doc.line(Math.max(1, Math.min(line, doc.lines)));

/** A remark hangs from the start of the next line: at the end of its own, typing there would join the two. */
function placed(state: EditorState, remark: Remark): Range<Decoration> {
  const { to } = lineAt(state, remark.line);
  const isLast = to === state.doc.length;
  return Decoration.widget({ widget: new RemarkWidget(remark), block: true, side: isLast ? 1 : -1 }).range(
    isLast ? to : to + 1,
  );
}

const marked = (state: EditorState, line: number | undefined, name: string): Range<Decoration>[] =>
  line === undefined ? [] : [Decoration.line({ class: name }).range(lineAt(state, line).from)];
