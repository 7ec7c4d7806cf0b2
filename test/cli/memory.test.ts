import { expect, test, vi } from 'vitest';
import * as cgroup from '../../cli/host/cgroup.ts';
import { shareMemory } from '../../cli/host/memory.ts';

/** Both caps are set, since the machine that runs the tests may have its own. */
function capMegabytes({ own, parent }) {
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(own * 2 ** 20);
  vi.spyOn(cgroup, 'cgroupMemory').mockReturnValue(parent * 2 ** 20);
}

test.each([
  [0, 4, undefined, { jobs: 4, maxMemory: 1024 }],
  [2048, 4, undefined, { jobs: 4, maxMemory: 157 }],
  [512, 4, undefined, { jobs: 1, maxMemory: 157 }],
  [2048, 4, 300, { jobs: 2, maxMemory: 300 }],
])('in a container of %i MB, %i jobs that ask for %s MB become %j', (megabytes, jobs, asked, shared) => {
  capMegabytes({ own: megabytes, parent: Infinity });
  expect(shareMemory(jobs, asked)).toEqual(shared);
});

test('a cap on a parent of the cgroup is shared as one on the cgroup itself is', () => {
  capMegabytes({ own: 0, parent: 512 });
  expect(shareMemory(1)).toEqual({ jobs: 1, maxMemory: 157 });
});

test.each([
  ['a parent', '0::/a/b/c', { 'a/memory.max': 900, 'a/b/memory.max': 500, 'a/b/c/memory.max': 'max' }, 500],
  ['the group itself', '0::/a/b', { 'a/memory.max': 900, 'a/b/memory.high': 300, 'a/z/memory.max': 1 }, 300],
  ['a parent in version 1', '5:cpu:/z\n4:memory:/a/b\n0::/', { 'memory/a/memory.limit_in_bytes': 700 }, 700],
  ['a container', '4:cpu,memory:/docker/1f', { 'memory/memory.limit_in_bytes': 600 }, 600],
  ['nothing, outside the namespace', '0::/../a', { 'memory.max': 100 }, Infinity],
  ['nothing, without cgroups', '', { 'memory.max': 100 }, Infinity],
])('the least cap is that of %s', (_, membership, caps, least) => {
  const files = Object.entries(caps).map(([path, cap]) => [`/sys/fs/cgroup/${path}`, `${cap}\n`]);
  const texts = new Map([...files, ['/proc/self/cgroup', `${membership}\n`]]);
  expect(cgroup.cgroupMemory((path) => texts.get(path) ?? '')).toBe(least);
});
