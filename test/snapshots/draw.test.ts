import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { encodeRun } from '../../encoder/encode.ts';
import { parseMachine } from '../../encoder/formats/index.ts';
import { nodeCount } from '../../engine/machine/state.ts';
import { diffSnapshots } from '../../snapshots/diff/diff.ts';
import { compose } from '../../snapshots/draw/compose.ts';
import { drawDifference, drawSnapshot } from '../../snapshots/draw/draw.ts';
import { Names } from '../../snapshots/draw/names.ts';
import { Reading } from '../../snapshots/draw/reading.ts';
import { svgOf } from '../../snapshots/draw/svg.ts';
import { termText } from '../../snapshots/draw/term-text.ts';
import { decodeSnapshot, encodeSnapshot } from '../../snapshots/format/index.ts';
import { everySnapshot, exampleRun, programOf, snapshotOfRun, snapshotOfTerm } from './support.ts';

const sceneOf = (snapshot) => compose([{ reading: new Reading(snapshot), markOf: () => undefined }]);
const nodesIn = (scene) => scene.reduce((sum, box) => sum + box.nodes, 0);
const textIn = async (dot) => parseXml(await svgOf(dot)).root.text;

test('each node of each state is in exactly one box', async () => {
  for (const snapshot of everySnapshot(await exampleRun('zeros-ones', '01'))) {
    expect(nodesIn(sceneOf(snapshot))).toBe(nodeCount(snapshot.moment.state));
  }
});

test('a drawing has the paper’s names, the position, and its shared nodes', async () => {
  const run = await exampleRun('zeros-ones', '01');
  const shared = [...everySnapshot(run)].filter((snapshot) => sceneOf(snapshot).some((box) => box.references > 1));
  const inPred = shared.find((snapshot) => drawSnapshot(snapshot).includes('λz. pred z'));
  const text = await textIn(drawSnapshot(inPred));
  for (const name of ['λz. lookup z', 'work tape 1', 'position', 'shared ×2', 'finish']) expect(text).toContain(name);
});

test.each([
  ['a long chain', '(\\f. f f (\\a. a)) (\\f x. f f (\\y. x))'],
  ['a deep stack', '(\\f. f f (\\a. a)) (\\f x. f f (\\y. x) x)'],
  ['a wide graph', '(\\f. f f (\\a. a) (\\a b. a)) (\\f x y. f f (x y) (y x))'],
])('%s of 100,000 nodes saves, loads, diffs and folds to a small drawing', async (_, source) => {
  const program = programOf(source);
  const [a, b] = [200_000, 220_000].map((beta) => decodeSnapshot(encodeSnapshot(snapshotOfTerm(program, beta))));
  const scene = sceneOf(b);
  expect(nodesIn(scene)).toBe(nodeCount(b.moment.state));
  expect(nodesIn(scene)).toBeGreaterThan(100_000);
  expect(scene.length).toBeLessThan(70);
  expect(diffSnapshots(a, b)).toMatchObject({ removed: 0, kept: nodeCount(a.moment.state) });
  expect(await textIn(drawDifference(a, b))).toMatch(/more nodes/);
});

test('names and symbols stay text', async () => {
  const name = '<b>&"\\N\\l]';
  const machine = await parseMachine('start: a\naccept: b\na _ -> a & R');
  const hostile = { ...machine, states: machine.states.map((state) => ({ ...state, name: `${name}\u001b` })) };
  const text = await textIn(drawSnapshot(snapshotOfRun(encodeRun(hostile, ''), { visits: 3 })));
  expect(text).toContain(`⌈${name}\\u{1b}⌉`);
});

test('terms are written with their own names, folded to labels, and cut to a width', () => {
  const program = programOf('id = \\x. x; \\f x. f (\\x. x x) (id x) (\\y. f y)');
  expect(termText(Names.of(program), program.root, 80)).toBe('λf x. f (λx′. x′ x′) (id x) (λy. f y)');
  expect(termText(Names.of(program), program.root, 10)).toBe('λf x. f (…');
  const deep = programOf(`${'f ('.repeat(50_000)}x${')'.repeat(50_000)}`);
  expect(termText(Names.of(deep), deep.root, 8)).toBe('f (f (f…');
});
