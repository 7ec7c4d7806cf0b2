// The licence notices of bundled code. The texts beside this file are exact copies, for what comes without its own.
import { readdirSync, readFileSync } from 'node:fs';

const VIZ = '@viz-js/viz';

const read = (path) => readFileSync(path, 'utf8');
const copyOf = (name) => read(new URL(`${name}.txt`, import.meta.url));

/** The notices of graphrun, and of each package that has a file among `inputs`. */
export function noticesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const rule = '-'.repeat(78);
  return ['.', ...[...folders].sort()]
    .flatMap(noticesIn)
    .map(([heading, text]) => `${rule}\n${heading}\n${rule}\n\n${text}`)
    .join('\n\n');
}

function noticesIn(folder) {
  const { name, version, license } = JSON.parse(read(`${folder}/package.json`));
  const heading = `${name} ${version} (${license})`;
  if (name === VIZ) return [[heading, copyOf('viz-js')], ...compiledIntoViz(folder)];
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file: add its text to cli/licences`);
  return [[heading, read(`${folder}/${file}`)]];
}

/** Viz.js is these, as WebAssembly. Its record of provenance names the sources that it was built from. */
function compiledIntoViz(folder) {
  const { resolvedDependencies } = JSON.parse(read(`${folder}/lib/provenance.json`)).predicate.buildDefinition;
  const sourceOf = (name) => resolvedDependencies.find(({ uri }) => uri.includes(name)).uri;
  const graphviz = [
    'Graphviz (EPL-2.0), in Viz.js',
    'Copyright (c) 2011 AT&T Intellectual Property',
    'Contributors: Details at https://graphviz.org',
    'Its source code is available under this licence, at',
    sourceOf('graphviz'),
  ];
  return [
    [graphviz.join('\n'), copyOf('graphviz')],
    ['Expat (MIT), in Viz.js', copyOf('expat')],
    ['The runtime of Emscripten (MIT or NCSA), in Viz.js', copyOf('emscripten')],
    ['musl (MIT), in Viz.js', copyOf('musl')],
  ];
}
