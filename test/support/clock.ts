import { onTestFinished, vi } from 'vitest';

/** Until the test ends, time passes only as it is read, so that work pauses at the same places however busy the host is. */
export function useCountingClock() {
  let now = Date.now();
  const spy = vi.spyOn(Date, 'now').mockImplementation(() => (now += 4));
  onTestFinished(() => spy.mockRestore());
}
