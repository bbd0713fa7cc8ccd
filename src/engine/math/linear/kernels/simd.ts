import type { Kernels } from "./kernels";
import { SIMD_BINARY } from "./simd-binary";

const PAGE_BYTES = 65_536;

let compiled: WebAssembly.Module | undefined;

/** The kernels of simd.wat on a new heap. Throws where WebAssembly or its SIMD is missing or forbidden. */
export function simdKernels(length: number): Kernels {
  // Browsers compile a module this small synchronously, on any thread.
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(SIMD_BINARY), (letter) => letter.charCodeAt(0)));
  const pages = Math.ceil((length * Float64Array.BYTES_PER_ELEMENT) / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(compiled, { host: { memory } });
  return { ...(exports as unknown as Omit<Kernels, "heap">), heap: new Float64Array(memory.buffer) };
}
