// A thread that runs the built CLI again and again, for `graphrun` in cli.ts. That is several times cheaper than a
// process for each command. Each command loads the bundle afresh, so none sees what another left in a module.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';

const { bin, status } = workerData;
const require = createRequire(bin);

/** The descriptors of the files that stand for standard input, output and error. */
let standard = [];
for (const name of ['fstatSync', 'readSync', 'write', 'writeSync']) {
  const original = fs[name];
  fs[name] = (descriptor, ...rest) => original(standard[descriptor] ?? descriptor, ...rest);
}

/** The files of the bundle, each as a function. Compiling them is most of a short command, so it is done once. */
const compiled = new Map();

/** As `require`, for a file of the bundle. `modules` has those that this command has loaded. */
function load(file, modules) {
  if (!compiled.has(file)) {
    const source = fs.readFileSync(file, 'utf8').replace(/^#!.*/, '');
    compiled.set(file, new Function('exports', 'require', '__dirname', source));
  }
  if (!modules.has(file)) {
    modules.set(file, {});
    const requireHere = (name) => (name.startsWith('.') ? load(join(dirname(file), name), modules) : require(name));
    compiled.get(file)(modules.get(file), requireHere, dirname(file));
  }
  return modules.get(file);
}

function start({ args, descriptors }) {
  standard = descriptors;
  process.argv = [process.execPath, bin, ...args];
  process.exitCode = 0;
  load(bin, new Map());
}

// As a process does, a command ends when nothing is left for it to wait for.
process.on('beforeExit', () => {
  parentPort.once('message', start);
  Atomics.store(status, 0, process.exitCode);
  Atomics.notify(status, 0);
});
process.on('uncaughtException', (error) => {
  fs.writeSync(2, `${error.stack}\n`);
  process.exitCode = 1;
});
parentPort.once('message', start);
