import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** A file of the package, from the folder that the build writes. */
export const installedFile = (path: string): string => join(__dirname, path);

export const EXAMPLES = installedFile('../examples');

/** `examples/NAME.tm` or `.lam` means the file that comes with graphrun, unless there is such a file. */
export function orExample(path: string): string {
  const name = /^examples[\\/]([\w-]+\.(?:tm|lam))$/.exec(path)?.[1];
  return name !== undefined && !existsSync(path) ? join(EXAMPLES, name) : path;
}
