// Builds dist/: the library, the command line and the viewer's page. tsc then adds the type declarations.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = { bundle: true, outdir: 'dist', metafile: true, logLevel: 'error' };
const forNode = { ...common, platform: 'node', target: 'node20' };

const NEEDED_AT_START = ['commander', 'fastest-levenshtein'];

rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([
  // One CommonJS file, since Node starts that sooner than it does modules.
  build({
    ...forNode,
    entryPoints: { graphrun: 'cli/main.ts' },
    format: 'cjs',
    minify: true,
    outExtension: { '.js': '.cjs' },
    external: Object.keys(dependencies).filter((name) => !NEEDED_AT_START.includes(name)),
  }),
  build({
    ...forNode,
    entryPoints: {
      engine: 'engine/index.ts',
      encoder: 'encoder/index.ts',
      snapshots: 'snapshots/index.ts',
      'sweep-worker': 'cli/sweep-worker.ts',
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

const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const bundled = new Set(inputs.map((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]).filter(Boolean));
const notices = [...bundled].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
});
writeFileSync('dist/NOTICES.txt', ['This folder contains code from these packages.\n', ...notices].join('\n'));
