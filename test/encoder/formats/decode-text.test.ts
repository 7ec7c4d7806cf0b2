import { expect, test } from 'vitest';
import { decodeText } from '../../../encoder/formats/decode-text.ts';
import { parseMachines } from '../../../encoder/formats/index.ts';
import { FIXTURES, fixture } from './support.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED = {
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE without a mark': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('–', '\x96'), 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  tabs: (text) => Buffer.from(text.replaceAll('  ', '\t')),
  'no-break spaces': (text) => Buffer.from(text.replaceAll(' ', '\u00a0')),
  'no last line end': (text) => Buffer.from(text.trimEnd()),
  'decomposed accents': (text) => Buffer.from(text.normalize('NFD')),
  'a code fence': (text) => Buffer.from(`\`\`\`text\n${text}\`\`\`\n`),
};

const withoutLines = (machines) => JSON.stringify(machines, (key, value) => (key === 'line' ? undefined : value));

test.each(Object.keys(SAVED))('every format reads the same with %s', async (way) => {
  for (const text of FIXTURES.map(fixture)) {
    expect(withoutLines(await parseMachines(decodeText(SAVED[way](text))))).toBe(
      withoutLines(await parseMachines(text)),
    );
  }
});

test.each([
  ['\x80\x96\x9f\xe9', '€–Ÿé'],
  ['\xc3\xa9\xe2\x86\x92 \x96', 'é→ –'],
  ['<?xml version="1.0" encoding="ISO-8859-2"?>\xb1', '<?xml version="1.0" encoding="ISO-8859-2"?>ą'],
  ['', ''],
])('the bytes %j are %j', (bytes, text) => {
  expect(decodeText(Buffer.from(bytes, 'latin1'))).toBe(text);
});

test.each([
  ['PK\x03\x04\x14\0\0\0', 'binary'],
  ['\xff\xfea\0b', 'UTF-16LE'],
  ['\xef\xbb\xbf\xe9', 'UTF-8'],
])('the bytes %j are refused', (bytes, cause) => {
  expect(() => decodeText(Buffer.from(bytes, 'latin1'))).toThrow(cause);
});
