import { readFileSync } from 'node:fs';

export const slip = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
