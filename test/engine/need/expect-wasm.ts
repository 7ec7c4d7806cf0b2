import { beforeEach, expect, vi } from 'vitest';
import { Register } from '../../../engine/need/layout.ts';

/** Makes each test of the suite fail unless WebAssembly made β-steps in it, or, if `isExpected` is false, if it did. */
export function expectWasm(isExpected) {
  beforeEach(() => {
    const { Instance } = WebAssembly;
    let beta = 0;
    // biome-ignore lint/complexity/useArrowFunction: it is called with `new`
    const spy = vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module, imports) {
      const { exports } = new Instance(module, imports);
      const fuel = () => new DataView(imports.host.memory.buffer).getInt32(Register.Fuel, true);
      const start = () => {
        beta += fuel();
        exports.start();
        beta -= fuel();
      };
      return { exports: { start } };
    });
    return () => {
      spy.mockRestore();
      expect(beta > 0, 'whether WebAssembly ran').toBe(isExpected);
    };
  });
}
