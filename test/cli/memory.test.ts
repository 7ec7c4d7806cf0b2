import { expect, onTestFinished, test, vi } from 'vitest';
import { shareMemory } from '../../cli/host/memory.ts';

test.each([
  [0, 4, undefined, { jobs: 4, maxMemory: 1024 }],
  [2048, 4, undefined, { jobs: 4, maxMemory: 157 }],
  [512, 4, undefined, { jobs: 1, maxMemory: 157 }],
  [2048, 4, 300, { jobs: 2, maxMemory: 300 }],
])('in a container of %i MB, %i jobs that ask for %s MB become %j', (megabytes, jobs, asked, shared) => {
  const cap = vi.spyOn(process, 'constrainedMemory').mockReturnValue(megabytes * 2 ** 20);
  onTestFinished(() => cap.mockRestore());
  expect(shareMemory(jobs, asked)).toEqual(shared);
});
