import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { TestCase } from '../../encoder/marking/index.ts';
import { visible } from '../../engine/internal.ts';
import { fileError } from '../errors.ts';
import { prepareFolder, protectSources, writeAtomically } from '../host/files.ts';
import { printRaw } from '../host/output.ts';
import { type Grade, passesOf, remarkOn } from './grade.ts';

type Cell = string | number;

/** What a spreadsheet would take for a formula, and for a truth value, a number or a date. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;
const VALUE =
  /^(true|false|(?=.*\d)[\d\s.,:/%$€£()-]*(e|(jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)[a-z]*)?[\d\s./,-]*)$/i;

/** The CSV of a class: a row for each file, with a column of 1 or 0 for each test. */
export class Gradebook {
  private readonly rows: string[];

  /** `path` may be `-`. It is checked at once, so that no marking is done in vain. */
  constructor(
    private readonly path: string,
    tests: readonly TestCase[],
    sources: readonly string[],
  ) {
    if (path !== '-') {
      protectSources(path, sources);
      prepareFolder(dirname(path));
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw fileError({ code: 'EISDIR' }, path, 'write');
    }
    this.rows = [rowOf(['file', 'format', 'passed', 'total', 'remark', ...tests.map(({ line }) => `line ${line}`)])];
  }

  add(grade: Grade): void {
    const { file, format = '', total, marks } = grade;
    const points = Array.from({ length: total }, (_, at) => (marks[at]?.passed ? 1 : 0));
    this.rows.push(rowOf([file, format, passesOf(grade), total, remarkOn(grade), ...points]));
  }

  write(): void {
    const text = this.rows.join('');
    if (this.path === '-') printRaw(text);
    // Without a byte-order mark, Excel reads a name such as Zoë in the system's code page.
    else writeAtomically(this.path, /[^\n -~]/.test(text) ? `\ufeff${text}` : text);
  }
}

const rowOf = (cells: readonly Cell[]): string => `${cells.map(fieldOf).join(',')}\n`;

/** Text stays text behind an apostrophe. Some locales split a row at semicolons, so what follows one is guarded too. */
function fieldOf(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  const parts = visible(cell).split(';');
  const guarded = parts.map((part) => (FORMULA.test(part) ? `'${part}` : part)).join(';');
  const text = VALUE.test(guarded) ? `'${guarded}` : guarded;
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
