import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { filesRead, readText } from '../../cli/host/files.ts';
import { OutputFile } from '../../cli/host/output-files.ts';
import { BIN, graphrun, ROOT, scratchFolder } from '../support/cli.ts';

const MACHINE = '0 a a r 0\n0 _ _ * halt-accept\n';
const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;
const isPosix = process.platform !== 'win32';
const fixture = (path) => fs.readFileSync(join(ROOT, 'test', path));

let folder = '';
const at = (name) => join(folder, name);
const read = (name) => fs.readFileSync(at(name), 'utf8');
const modeOf = (name) => fs.statSync(at(name)).mode & 0o777;
function put(name, contents = 'old', mode = 0o644) {
  fs.writeFileSync(at(name), contents);
  fs.chmodSync(at(name), mode);
  return at(name);
}

beforeEach(() => {
  folder = scratchFolder();
  // The system gives the numbers of removed files to new ones.
  filesRead.clear();
});

describe('a file of another kind', () => {
  test('a gradebook without its name does not replace the first student', () => {
    for (const name of ['ada.txt', 'bob.txt']) put(name, MACHINE);
    put('words', 'aa accept');
    const { status, stderr } = graphrun(['--tests', 'words', '--csv', 'ada.txt', 'bob.txt'], { cwd: folder });
    expect([status, read('ada.txt'), stderr]).toEqual([2, MACHINE, expect.stringContaining('this file is a machine')]);
  });

  test.each([
    ['gradebook', 'ada.txt', 'not finished, sorry', 'some other text'],
    ['gradebook', 'marks.csv', MACHINE, 'a machine'],
    ['gradebook', 'words.csv', 'word,verdict\nab,accept\nb,reject', 'a tests file'],
    ['points', 'a.csv', '\ufefffile,format,passed', 'a gradebook'],
    ['term', 'ada', fixture('encoder/marking/fixtures/whole-tape.jff'), 'a machine'],
    ['term', 'ada', Buffer.from(`\ufeff${MACHINE}`, 'utf16le'), 'a machine'],
    ['term', 'ada.txt', 'start: s\ns a -> s a X', 'a machine'],
    ['term', 'ada.tm', 'to do', 'a machine'],
    ['term', 'words', '0 -> 1\n1 -> 10', 'a tests file'],
    ['term', 'essay', '%PDF-1.7', 'not text'],
    ['report', 'mine.lam', 'λx. x', 'a λ-term'],
    ['report', 'copy', fixture('snapshots/fixtures/v1-log.grsnap'), 'a snapshot'],
    ['report', 'r.jsonl', '{"format":"graphrun-sweep","version":1}', "a sweep's results"],
    ['page', 'class.zip', 'PK\x03\x04\0\0', 'not text'],
    ['plot', 'run.html', '<!doctype html>', 'a web page'],
    ['snapshot', '1.grsnap', MACHINE, 'a machine'],
    ['feedback', 'a.feedback.txt', 'Dear Ada', 'some other text'],
  ])('%s does not replace %s (%#)', (kind, name, contents, found) => {
    expect(() => new OutputFile(put(name, contents), kind)).toThrow(`this file is ${found}`);
  });

  test.each([
    ['gradebook', 'marks.csv', 'old'],
    ['gradebook', 'marks', 'file;format;passed'],
    ['gradebook', 'empty.tm', ''],
    ['term', 'notes.txt', 'old'],
    ['term', 'a.lam', 'id = \\x -> x;\nid id'],
    ['report', 'a.svg', '<?xml version="1.0"?>\n<!DOCTYPE svg>\n<!-- a -->\n<svg>'],
    ['snapshot', 'damaged.grsnap', '\0\0\0'],
    ['feedback', 'a.feedback.txt', `Feedback on a\n${MACHINE}`],
  ])('%s replaces %s', (kind, name, contents) => {
    new OutputFile(put(name, contents), kind).write('new');
    expect([read(name), fs.readdirSync(folder)]).toEqual(['new', [name]]);
  });

  test('nor is one replaced that appears during the work', () => {
    const file = new OutputFile(at('marks'), 'gradebook');
    put('marks', MACHINE);
    expect(() => file.write('new')).toThrow('this file is a machine');
    expect([read('marks'), fs.readdirSync(folder)]).toEqual([MACHINE, ['marks']]);
  });
});

describe.runIf(isPosix)('links and special files', () => {
  test.each(['linkSync', 'symlinkSync'])('an input is known under the name that %s gives it', (link) => {
    fs[link](put('in.lam'), at('out.lam'));
    expect(() => new OutputFile(at('out.lam'), 'term', [at('in.lam')])).toThrow('its own source');
    filesRead.clear();
    const file = new OutputFile(at('out.lam'), 'term');
    readText(at('in.lam'));
    expect(() => file.write('new')).toThrow('its own source');
  });

  test('two outputs cannot share a file, even a new one by way of a link', () => {
    fs.symlinkSync('new', at('link'));
    new OutputFile(at('new'), 'points');
    expect(() => new OutputFile(at('link'), 'plot')).toThrow('cannot hold both');
  });

  test('a symbolic link stays, whether or not its file exists', () => {
    fs.symlinkSync('file', at('link'));
    for (const text of ['first', 'second']) {
      new OutputFile(at('link'), 'term').write(text);
      expect([fs.readlinkSync(at('link')), read('file')]).toEqual(['file', text]);
    }
  });

  test('the other name of a hard link keeps its contents', () => {
    fs.linkSync(put('backup'), at('out'));
    new OutputFile(at('out'), 'term').write('new');
    expect([read('out'), read('backup')]).toEqual(['new', 'old']);
  });

  test('a named pipe is written to, and stays a pipe', () => {
    execFileSync('mkfifo', [at('pipe')]);
    const reader = fs.openSync(at('pipe'), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    new OutputFile(at('pipe'), 'gradebook').write('new');
    expect([fs.readFileSync(reader, 'utf8'), fs.statSync(at('pipe')).isFIFO()]).toEqual(['new', true]);
    fs.closeSync(reader);
  });

  test('what stands behind a descriptor is added to', () => {
    const log = fs.openSync(put('log', 'old\n'), 'a');
    new OutputFile(`/dev/fd/${log}`, 'gradebook').write('new\n');
    const encoding = ['encode', 'examples/parity.tm', '--as', 'blc', '-o', '/dev/stdout'];
    graphrun(encoding, { stdio: ['ignore', log, 'pipe'] });
    fs.closeSync(log);
    expect(read('log')).toMatch(/^old\nnew\n[01]+\n$/);
    expect(graphrun(encoding).stdout).toMatch(/^[01]+\n$/);
  });

  test.each([
    ['.', 'it is a folder'],
    ['missing/out', 'no such file or folder'],
    ['circle', 'go round in a circle'],
  ])('%s is refused at once', (name, cause) => {
    fs.symlinkSync('circle', at('circle'));
    expect(() => new OutputFile(at(name), 'term')).toThrow(cause);
  });

  test.each([0o600, 0o664, 0o755])('a file keeps its mode (%#) and its owner', (mode) => {
    put('a'.repeat(255), 'old', mode);
    if (isRoot) fs.chownSync(at('a'.repeat(255)), NOBODY, NOBODY);
    const { uid, gid } = fs.statSync(at('a'.repeat(255)));
    new OutputFile(at('a'.repeat(255)), 'term').write('new');
    expect([modeOf('a'.repeat(255)), fs.statSync(at('a'.repeat(255)))]).toMatchObject([mode, { uid, gid, size: 3 }]);
  });
});

describe.runIf(isPosix)('for a user who is not root', () => {
  /** Root is refused nothing, so it becomes nobody, with a copy of the program where nobody can read it. */
  function asUser(...args) {
    if (!isRoot) return graphrun(args, { cwd: folder });
    const filter = (path) => !/[\\/](types|viewer|chunks)$/.test(path);
    fs.cpSync(dirname(BIN), at('dist'), { recursive: true, filter });
    fs.chmodSync(folder, 0o777);
    const drop = put('drop.cjs', `process.setgroups([]); process.setgid(${NOBODY}); process.setuid(${NOBODY});`);
    return spawnSync(process.execPath, ['-r', drop, at('dist/graphrun.cjs'), ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
  }
  const encodeTo = (name) => asUser('encode', '1RB1LB_1LA1RZ', '-o', name);

  /** The result of `work` while the folder `name` has `mode`. */
  function underMode(name, mode, work) {
    fs.chmodSync(at(name), mode);
    const result = work();
    fs.chmodSync(at(name), 0o755);
    return result;
  }

  test('a read-only file is refused', () => {
    put('out', 'old', 0o444);
    expect(encodeTo('out')).toMatchObject({ status: 2, stderr: expect.stringContaining('permission is denied') });
    expect([read('out'), modeOf('out')]).toEqual(['old', 0o444]);
  });

  test('a folder that cannot be written to is blamed, and not its file', () => {
    fs.mkdirSync(at('fixed'));
    put('fixed/out', 'old', 0o666);
    const { status, stderr } = underMode('fixed', 0o555, () => encodeTo('fixed/out'));
    expect([status, read('fixed/out'), stderr]).toEqual([
      2,
      'old',
      expect.stringMatching(/in the folder \S*fixed is denied/),
    ]);
  });

  test("a colleague's file that may be written stays the colleague's", () => {
    const { uid } = fs.statSync(put('out', 'old '.repeat(10_000), 0o666));
    expect(encodeTo('out').status).toBe(0);
    expect([read('out').includes('old'), modeOf('out'), fs.statSync(at('out')).uid]).toEqual([false, 0o666, uid]);
    expect(fs.readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('a folder that cannot be listed is blamed, and no student in it is passed over', () => {
    for (const name of ['class/closed', 'class/open']) {
      fs.mkdirSync(at(name), { recursive: true });
      put(`${name}/m.txt`, MACHINE);
    }
    put('words', 'aa accept');
    const marking = (pattern) => underMode('class/closed', 0, () => asUser(pattern, '--tests', 'words'));
    const stderr = expect.stringMatching(/^error: class\/closed: cannot read it: permission is denied/);
    expect(marking('class/closed/*.txt')).toMatchObject({ status: 2, stderr });
    expect(marking('class/*/*.txt').stdout).toMatch(
      /^ok +class\/open\/m.txt.*\nERROR +class\/closed .*permission is denied/,
    );
  });
});
