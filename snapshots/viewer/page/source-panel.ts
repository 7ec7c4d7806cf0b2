// All that a run is made from: the editor with its file and example, the word and the encoding.
import type { Encoding } from '../../../encoder/layout.ts';
import { counted, visible } from '../../../engine/text.ts';
import type { Command, Frame, Move, Remark, SubjectView } from '../protocol.ts';
import type { Contents, Source } from '../source.ts';
import { byId, element, field, setText } from './dom.ts';
import { Editor } from './editor.ts';

/** A field is slow with more. A longer word is kept, but shown only by its length. */
const LONGEST_EDITED_WORD = 2000;
const TYPING_MILLISECONDS = 400;

export class SourcePanel {
  /** What the panel holds, whether or not it has an error. */
  source: Source = {};
  private readonly editor = new Editor(byId('code'), () => this.edited());
  private remarks: readonly Remark[] = [];
  /** What the word field was last given. */
  private shownWord = '';
  private fileName = 'machine.tm';
  /** The machine step that the user went to. An edit that makes the run end sooner does not change it. */
  private step: number | undefined;
  private awaitsEditedRun = false;
  private typing: ReturnType<typeof setTimeout> | undefined;

  constructor(
    examples: Contents['examples'],
    private readonly send: (command: Command) => void,
  ) {
    byId('example').append(...examples.map(({ name }) => new Option(name)));
    byId('example').addEventListener('change', () => {
      const example = examples.find(({ name }) => name === field('example').value);
      field('example').value = '';
      if (!example) return;
      this.fileName = `${example.name}.tm`;
      this.open(example.source);
    });
    byId('format').addEventListener('change', () => this.change({ format: field('format').value || undefined }));
    byId('encoding').addEventListener('change', () => this.submit({ encoding: field('encoding').value as Encoding }));
    byId('input').addEventListener('submit', (event) => {
      event.preventDefault();
      this.submit({});
    });
    byId('save').addEventListener('click', () => this.save());
    byId('open').addEventListener('click', () => field('file').click());
    byId('file').addEventListener('change', () => this.read(field('file').files?.[0]));
    // Before the editor, which would paste a dropped file in without minding its encoding.
    for (const type of ['dragover', 'drop'] as const) addEventListener(type, (event) => this.dropped(event), true);
  }

  get hasError(): boolean {
    return this.remarks.some(({ severity }) => severity === 'error');
  }

  /** Shows `source` in the panel, without running it. */
  show(source: Source): void {
    clearTimeout(this.typing);
    this.typing = undefined;
    this.source = source;
    if (this.editor.text !== (source.machine ?? '')) this.editor.text = source.machine ?? '';
    field('format').value = source.format ?? '';
    if (source.encoding) field('encoding').value = source.encoding;
    this.showWord(source.word ?? '');
  }

  open(source: Source, move?: Move): void {
    this.show(source);
    this.send({ kind: 'load', source, move });
  }

  toggle(isOpen = byId('editor').hidden === true): void {
    byId('editor').hidden = !isOpen;
    byId('edit').ariaPressed = String(isOpen);
  }

  focus(): void {
    this.editor.focus();
  }

  /** Fills in what the source left to the machine. */
  showInput(input: SubjectView['input']): void {
    document.body.classList.toggle('plain-term', !input);
    if (!input) return;
    field('word').placeholder = input.length > 0 ? counted(input.length, 'symbol') : 'ε';
    field('encoding').value = this.source.encoding ?? input.encoding;
    if (this.source.word === undefined) this.showWord(input.word);
  }

  /** Remarks about a line go under it, and the others above the page. */
  showRemarks(remarks: readonly Remark[]): void {
    this.remarks = remarks;
    const loose = remarks.filter(({ line }) => line === undefined);
    byId('problem').replaceChildren(...loose.map(({ severity, text }) => element('p', severity, visible(text))));
    const count = (wanted: Remark['severity']): string[] => {
      const { length } = remarks.filter(({ severity }) => severity === wanted);
      return length > 0 ? [counted(length, wanted)] : [];
    };
    const tally = [...count('error'), ...count('warning')].join(' and ');
    setText('tally', this.hasError ? `${tally}: the last good run is still shown` : tally);
    this.showRule(undefined, undefined);
    const first = remarks.find(({ line }) => line !== undefined);
    if (first?.severity === 'error') this.toggle(true);
    if (first?.line && !byId('code').contains(document.activeElement)) this.editor.reveal(first.line);
  }

  noteFrame({ machine, steps }: Frame): void {
    if (!this.awaitsEditedRun) this.step = machine && (steps ?? undefined);
    this.awaitsEditedRun = false;
  }

  /** `fault` is an error that only running the machine found. Neither says anything of a text that did not run. */
  showRule(frame: Frame | undefined, fault: Remark | undefined): void {
    if (this.typing !== undefined) return;
    const remarks = [...this.remarks, ...(fault && !this.hasError ? [fault] : [])];
    const firing = this.hasError ? undefined : frame?.machine?.rules.find(({ fires }) => fires)?.line;
    this.editor.mark(
      remarks.filter(({ line }) => line !== undefined),
      firing,
    );
  }

  private showWord(word: string): void {
    field('word').value = word.length > LONGEST_EDITED_WORD ? '' : word;
    this.shownWord = field('word').value;
  }

  /** An edited machine is shown at the machine step that the page was at. */
  private edited(): void {
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.typing = undefined;
      this.awaitsEditedRun = true;
      // A snapshot's word outlives its machine.
      const word = this.source.word ?? (this.source.machine === undefined ? this.shownWord : undefined);
      this.change(
        { machine: this.editor.text, word },
        this.step === undefined ? undefined : { to: 'step', count: this.step },
      );
    }, TYPING_MILLISECONDS);
  }

  private submit(changes: Source): void {
    const { value } = field('word');
    field('word').blur();
    this.change(value === this.shownWord ? changes : { ...changes, word: value });
    this.shownWord = value;
  }

  private change(changes: Source, move?: Move): void {
    this.source = { ...this.source, ...changes };
    this.send({ kind: 'load', source: this.source, move });
  }

  private dropped(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    this.read(event.dataTransfer.files[0]);
  }

  private read(file: File | undefined): void {
    if (!file) return;
    this.fileName = file.name;
    this.send({ kind: 'read', file });
    // So that choosing the same file again, once it has been changed, is noticed.
    field('file').value = '';
  }

  private save(): void {
    const href = URL.createObjectURL(new Blob([this.editor.text], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: this.fileName }).click();
    URL.revokeObjectURL(href);
  }
}
