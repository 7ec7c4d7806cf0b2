// What is asked of a release. `answersOf` gives the same record for any build, so an old one can be compared with this.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const FILES = {
  'words.tests': '0011 accept\n001 reject\n01 reject\n',
  'list.txt': '1RB1LB_1LA1RZ\n1RB1RZ_1LB0RC_1LC1LA\n',
  'lines.lam': '(λx.x) a\nλx. (λy.y) x\n',
  'bounce.tm': 'start: a\naccept: yes\na > * -> b L * S\na * * -> a R * S\nb < * -> a R * S\nb * * -> b L * S\n',
};

/** Each gets `--json`. Later ones read what earlier ones wrote. */
const COMMANDS = [
  'examples',
  'examples parity',
  'examples/zeros-ones.tm 0011',
  'run examples/zeros-ones.tm 001 --space --check --encoding reference --format tm',
  'examples/zeros-ones.tm --pattern 0^40{1}^40 --seed 2 --space --engine compiled',
  'examples/parity.tm 1 --trace --start odd --engine step',
  'examples/zeros-ones.tm 0011 --max-steps 7 --max-memory 64',
  'examples/zeros-ones.tm 0011 --max-beta 5',
  'examples/zeros-ones.tm --tests words.tests',
  'bounce.tm 01 --engine step',
  'list.txt',
  'examples/zeros-ones.tm 0011 --snapshot-dir a --snapshot-steps 5 --snapshot-peak',
  'examples/zeros-ones.tm 0001 --snapshot-dir b --snapshot-steps 5',
  'examples/zeros-ones.tm 0011 --snapshot-dir c --snapshot-at 100 --snapshot-every 700 --max-beta 2000 --space',
  'resume c',
  'resume c --max-beta 2001',
  'inspect a/0000000000001480.grsnap',
  'inspect a/0000000000004257-peak.grsnap',
  'inspect c',
  'diff a/0000000000000592.grsnap a/0000000000001480.grsnap',
  'diff a b',
  'diff a a',
  'view examples/parity.tm 01 -o run.html',
  'encode examples/parity.tm 01',
  'encode examples/parity.tm --as blc --encoding reference',
  'eval -e (λx.λy.x)a --space --trace',
  'eval -e t=λf.λx.f(f(x));t(t) --normal --as debruijn',
  'eval -e k=λx.λy.x;(λz.z)k',
  'eval -e (λx.x(x))(λx.x(x)(x)) --max-beta 50 --snapshot-dir t',
  'eval lines.lam --each-line --normal',
  'inspect t',
  'resume t --max-beta 60',
  'space examples/zeros-ones.tm --pattern 0^n1^n --n 4..64 --compare --jobs 1 --out sweep.jsonl',
  'space --from sweep.jsonl',
  'space examples/parity.tm --pattern {01}^n --n 4,8 --seed 3 --max-steps 8 --engine compiled',
];

async function libraryAnswers(root, manifest, folder) {
  const load = (name) => import(pathToFileURL(join(root, manifest.exports[`./${name}`].default)).href);
  const [engine, encoder, snapshots] = await Promise.all(['engine', 'encoder', 'snapshots'].map(load));
  const kinds = (module) => Object.fromEntries(Object.entries(module).map(([name, value]) => [name, typeof value]));
  const machine = await encoder.parseMachine(readFileSync(join(folder, 'examples/zeros-ones.tm'), 'utf8'));
  const steps = [];
  const run = await encoder.runMachine(machine, '01', { space: true, check: true, onStep: (step) => steps.push(step) });
  const { term, ...normal } = await engine.evaluate(engine.parseTerm('t = λf x. f (f x); t t'), { normal: true });
  const reduction = engine.startReduction(engine.parseTerm('(λx. x x) (λy. y)'), { space: true });
  const stepped = encoder.startMachine(machine, '0011', { encoding: 'reference', space: true, maxMemory: 64 });
  const status = stepped.stepMachine(5);
  const saved = snapshots.decodeSnapshot(snapshots.encodeSnapshot(snapshots.takeSnapshot(stepped)));
  stepped.step(30);
  const restored = snapshots.restoreSnapshot(saved, { engine: 'compiled' });
  const refusal = await encoder.parseMachine('start: a\na 0 -> b').catch((error) => error);
  return {
    exports: { engine: kinds(engine), encoder: kinds(encoder), snapshots: kinds(snapshots) },
    runMachine: { run, steps, limited: await encoder.runMachine(machine, '0011', { maxBeta: 1000, maxSteps: 99 }) },
    interrupted: (await encoder.runMachine(machine, '01', { signal: AbortSignal.abort() })).result,
    parseMachines: (await encoder.parseMachines(FILES['list.txt'], { format: 'bbchallenge' })).length,
    expandPattern: encoder.expandPattern('0^n (10)^2 {ab}^n', { n: 9, seed: 5 }),
    printEncoding: encoder.printEncoding(machine, { input: '0', encoding: 'log', as: 'blc' }),
    evaluate: { ...normal, term: ['lambda', 'latex', 'scheme'].map((as) => engine.printTerm(term, { as })) },
    startReduction: {
      step: [reduction.step(), reduction.beta, engine.printTerm(reduction.term()), reduction.step(9)],
      sizes: [reduction.measure(), reduction.peaks()],
    },
    startMachine: { status, steps: stepped.steps, configuration: stepped.configuration() },
    inspectSnapshot: snapshots.inspectSnapshot(saved),
    diffSnapshots: snapshots.diffSnapshots(saved, snapshots.takeSnapshot(stepped)),
    drawSnapshot: snapshots.drawSnapshot(saved).split(' ')[0],
    restoreSnapshot: [restored.step(Infinity), restored.beta, restored.peaks()],
    InputError: [refusal instanceof engine.InputError, refusal.name, refusal.problems[0].line],
  };
}

/** What the package built in `root` answers, working in the empty `folder`. `run` is another way to run its commands. */
export async function answersOf(root, folder, run) {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const bin = join(root, manifest.bin.graphrun);
  run ??= (args, { cwd }) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: 'utf8' });
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const commands = COMMANDS.map((line) => {
    const { status, stdout } = run([...line.split(' '), '--json'], { cwd: folder });
    return [line, { status, lines: JSON.parse(`[${stdout.trim().split('\n')}]`) }];
  });
  return { ...Object.fromEntries(commands), ...(await libraryAnswers(root, manifest, folder)) };
}
