import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { csvLabel, csvRow, type TestCase } from '../../encoder/marking/index.ts';
import { fileError } from '../errors.ts';
import { prepareFolder, protectSources, writeAtomically } from '../host/files.ts';
import { printRaw } from '../host/output.ts';
import { type Grade, passesOf, remarkOn } from './grade.ts';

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
    this.rows = [csvRow(['file', 'format', 'passed', 'total', 'remark', ...tests.map(({ line }) => `line ${line}`)])];
  }

  add(grade: Grade): void {
    const { file, format = '', total, marks } = grade;
    const points = Array.from({ length: total }, (_, at) => (marks[at]?.passed ? 1 : 0));
    this.rows.push(csvRow([csvLabel(file), format, passesOf(grade), total, remarkOn(grade), ...points]));
  }

  write(): void {
    const text = this.rows.join('');
    if (this.path === '-') printRaw(text);
    // Without a byte-order mark, Excel reads a name such as Zoë in the system's code page.
    else writeAtomically(this.path, /[^\n -~]/.test(text) ? `\ufeff${text}` : text);
  }
}
