import { dirname } from 'node:path';
import { csvLabel, csvRow, type TestCase } from '../../encoder/marking/index.ts';
import { printRaw } from '../host/output.ts';
import { OutputFile, prepareFolder } from '../host/output-files.ts';
import { type Grade, passesOf, remarkOn } from './grade.ts';

/** The CSV of a class: a row for each file, with a column of 1 or 0 for each test. */
export class Gradebook {
  private readonly rows: string[];
  private readonly file: OutputFile | undefined;

  /** `path` may be `-`. It is checked at once, so that no marking is done in vain. */
  constructor(path: string, tests: readonly TestCase[], sources: readonly string[]) {
    if (path !== '-') {
      prepareFolder(dirname(path));
      this.file = new OutputFile(path, 'gradebook', sources);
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
    if (!this.file) printRaw(text);
    // Without a byte-order mark, Excel reads a name such as Zoë in the system's code page.
    else this.file.write(/[^\n -~]/.test(text) ? `\ufeff${text}` : text);
  }
}
