// Builds dist/: the library, the command line and the viewer's page. tsc then adds the type declarations.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { noticesOf } from './cli/licences/notices.mjs';

// `engines` is true of the built package. An install from a git URL also builds, and Rolldown needs a later Node.
const [major, minor] = process.versions.node.split('.').map(Number);
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error(`error: building graphrun takes Node 22.12 or later, or Node 20 from 20.19 on`);
  console.error(
    `  help: this is Node ${process.versions.node}. Upgrade it, or install a tarball that \`npm pack\` made elsewhere`,
  );
  process.exit(1);
}
const { build } = await import('esbuild');
const { build: rolldown } = await import('rolldown');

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

const [library, viewer] = await Promise.all([
  build({
    ...common,
    platform: 'node',
    target: 'node20',
    entryPoints: {
      engine: 'engine/index.ts',
      encoder: 'encoder/index.ts',
      snapshots: 'snapshots/index.ts',
      'marking-worker': 'cli/marking/worker.ts',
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

const inputsOf = ({ metafile }) => Object.keys(metafile.inputs);
const commandLineInputs = commandLine.output
  .flatMap(({ moduleIds }) => moduleIds)
  .map((path) => relative('.', path).replaceAll(sep, '/'));
writeFileSync('dist/NOTICES.txt', noticesOf([...commandLineInputs, ...inputsOf(library), ...inputsOf(viewer)]));
// A page is passed on by itself, so each carries these.
writeFileSync('dist/viewer/notices.txt', noticesOf(inputsOf(viewer)));
