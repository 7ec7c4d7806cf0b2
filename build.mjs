// Builds dist/: the library, the command line and the viewer's page. tsc then adds the type declarations.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';
import { build as rolldown } from 'rolldown';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = { bundle: true, outdir: 'dist', metafile: true, logLevel: 'error' };

const NEEDED_AT_START = ['commander', 'fastest-levenshtein'];

rmSync('dist', { recursive: true, force: true });

// Node starts CommonJS sooner than modules. Rolldown can split that, so a run does not load the other commands.
const commandLine = await rolldown({
  input: { graphrun: 'cli/main.ts' },
  platform: 'node',
  external: Object.keys(dependencies).filter((name) => !NEEDED_AT_START.includes(name)),
  treeshake: { moduleSideEffects: false },
  output: { dir: 'dist', format: 'cjs', minify: true, entryFileNames: '[name].cjs', chunkFileNames: 'cli/[name].cjs' },
});

const builds = await Promise.all([
  build({
    ...common,
    platform: 'node',
    target: 'node20',
    entryPoints: {
      engine: 'engine/index.ts',
      encoder: 'encoder/index.ts',
      snapshots: 'snapshots/index.ts',
      'sweep-worker': 'cli/sweep/worker.ts',
    },
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    packages: 'external',
  }),
  build({
    ...common,
    entryPoints: {
      'viewer/page': 'snapshots/viewer/page/main.ts',
      'viewer/worker': 'snapshots/viewer/worker/main.ts',
      'viewer/style': 'snapshots/viewer/page/style.css',
    },
    format: 'iife',
    target: 'es2023',
    minify: true,
    define: { 'import.meta.url': 'location.href' },
  }),
]);

const inputs = [
  ...commandLine.output.flatMap(({ moduleIds }) => moduleIds.map((path) => relative('.', path).replaceAll(sep, '/'))),
  ...builds.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
];
const bundled = new Set(inputs.map((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]).filter(Boolean));
const notices = [...bundled].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
});
writeFileSync('dist/NOTICES.txt', ['This folder contains code from these packages.\n', ...notices].join('\n'));
