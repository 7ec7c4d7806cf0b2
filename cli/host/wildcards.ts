// Windows shells hand `part-*.jsonl` to a program as it was typed, where POSIX shells hand over the files.
//
// Only `*` and `?` are special, since Windows allows neither in a name. Brackets are ordinary there, as in `ada (1).jff`.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../engine/internal.ts';

const WILDCARD = /[*?]/;

/** Whether `path` has wildcards, and is not the name of a file. */
export const isPattern = (path: string): boolean => WILDCARD.test(path) && !existsSync(path);

/** `paths`, with each pattern replaced by its files in order of name. */
export function expandWildcards(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    if (!isPattern(path)) return [path];
    const found = matching(path);
    if (found.length > 0) return found;
    throw new InputError({ file: path, cause: 'no file matches this pattern', remedy: 'check the path' });
  });
}

function matching(path: string): string[] {
  if (existsSync(path)) return [path];
  if (!WILDCARD.test(path)) return [];
  const pattern = patternOf(basename(path));
  return matching(dirname(path)).flatMap((folder) =>
    namesIn(folder)
      .filter((entry) => pattern.test(entry))
      .map((entry) => join(folder, entry)),
  );
}

/** As in a shell, a wildcard passes over hidden files, such as the `.DS_Store` of macOS. */
function patternOf(name: string): RegExp {
  const literal = name.replace(/[$()+.[\\\]^{|}]/g, '\\$&');
  const source = literal.replaceAll('?', '.').replace(/\*+/g, '.*');
  return new RegExp(`^${name.startsWith('.') ? '' : '(?!\\.)'}${source}$`, process.platform === 'win32' ? 'isu' : 'su');
}

/** None for what is no folder, or cannot be listed. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
