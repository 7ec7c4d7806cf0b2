import { assemble, Code } from './assembler.ts';

let isSupported: boolean | undefined;

/** Whether the host has WebAssembly with tail calls, which join the functions of compiled code. */
export function hasWasm(): boolean {
  const tailCall = { locals: [], code: new Code().returnCall(0) };
  isSupported ??= typeof WebAssembly !== 'undefined' && WebAssembly.validate(assemble([], [tailCall], tailCall));
  return isSupported;
}

/** The bytes of a page, the unit in which its memory grows. */
export const PAGE = 2 ** 16;
