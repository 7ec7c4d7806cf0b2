// Node reports the memory cap of the process's own cgroup only. A scheduler such as Slurm or systemd may cap a parent.
import { existsSync, readFileSync } from 'node:fs';

/** For each version of cgroups: the process's line in /proc/self/cgroup, where groups are mounted, and their caps. */
const VERSIONS = [
  { line: /^\d+:(?:[^:]*,)?memory(?:,[^:]*)?:(.*)/m, mount: '/sys/fs/cgroup/memory', caps: ['memory.limit_in_bytes'] },
  { line: /^0::(.*)/m, mount: '/sys/fs/cgroup', caps: ['memory.max', 'memory.high'] },
] as const;

/** The least cap, in bytes, over the process's cgroup and all its parents. `read` gives a file's text, or ''. */
export function cgroupMemory(read: (path: string) => string = systemFile): number {
  const membership = read('/proc/self/cgroup');
  let least = Infinity;
  for (const { line, mount, caps } of VERSIONS) {
    const names = line.exec(membership)?.[1].split('/').filter(Boolean);
    // A group outside the container's view has no parent in it.
    if (!names || names.includes('..')) continue;
    // A container may see only its own group, at the mount point itself.
    for (let depth = 0; depth <= names.length; depth++) {
      const folder = [mount, ...names.slice(0, depth)].join('/');
      for (const cap of caps) least = Math.min(least, Number(read(`${folder}/${cap}`)) || Infinity);
    }
  }
  return least;
}

/** The text of a file that only Linux has, or ''. */
export function systemFile(path: string): string {
  try {
    // Asking first is quicker than an error, and every run comes this way.
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}
