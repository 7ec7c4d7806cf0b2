import { expect } from 'vitest';

/** Rebuilds the intern table from the stepper's roots: no node twice, none leaked, every count right. */
export function expectSoundGraph(stepper) {
  const { graph } = stepper;
  const { environment, stack } = stepper.roots();
  const valuesOf = (node) => Array.from({ length: graph.arityOf(node) }, (_, at) => graph.valueIn(node, at));
  const references = new Map();
  const refer = (closure) => closure >= 0 && references.set(closure, (references.get(closure) ?? 0) + 1);
  for (const closure of [...environment, ...stack]) refer(closure);
  for (const node of references.keys()) valuesOf(node).forEach(refer);

  const table = [...graph];
  expect(new Map(table.map((node) => [node, graph.referencesTo(node)]))).toEqual(references);
  expect(new Set(table.map((node) => `${graph.termOf(node)} ${valuesOf(node)}`)).size).toBe(table.length);
  expect(graph.live).toBe(table.length);
}
