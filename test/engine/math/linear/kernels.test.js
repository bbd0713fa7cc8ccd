import { assembleKernels } from "../../../../scripts/assemble-kernels";
import { withKernels } from "../../../../src/engine/math/linear/kernels";
import { PlainKernels } from "../../../../src/engine/math/linear/kernels/plain";
import { simdKernels } from "../../../../src/engine/math/linear/kernels/simd";
import { SIMD_BINARY } from "../../../../src/engine/math/linear/kernels/simd-binary";
import { Random } from "../../../../src/engine/math/random";
import { ours, randomGram, randomSymmetric } from "./dense-support";

test("the binary is what simd.wat assembles to, and small enough to compile on a page's own thread", async () => {
  expect(SIMD_BINARY).toBe(await assembleKernels());
  expect(atob(SIMD_BINARY).length).toBeLessThan(4096);
});

describe.each([0, 2, 30])("over %i numbers", (length) => {
  test.each([
    ["multiplyTile", [2, 200, 34, length, 401]],
    ["multiplyFourRows", [4, 100, 50, 100, 300, length, 403]],
    ["updateAndMultiplyRows", [200, length, 34, 10]],
  ])("%s leaves the same heap in both languages", (name, args) => {
    // Small whole numbers make every sum exact, in whatever order it is taken.
    const random = new Random(length);
    const start = Array.from({ length: 500 }, () => Math.ceil(20 * random.uniform()));
    const [plain, simd] = [new PlainKernels(500), simdKernels(500)].map((kernels) => {
      kernels.heap.set(start);
      kernels[name](...args);
      return [...kernels.heap.subarray(0, 500)];
    });
    expect(simd).toEqual(plain);
  });
});

test("large matrices get the SIMD kernels", () => {
  expect(withKernels(100, 10_000, (kernels) => kernels instanceof PlainKernels)).toBe(false);
});

test("a heap is lent as zeros, and never to two borrowers at once", () => {
  withKernels(4, 16, ({ heap }) => heap.fill(7));
  withKernels(4, 16, ({ heap }) => {
    expect([...heap.subarray(0, 16)]).toEqual(Array(16).fill(0));
    expect(withKernels(4, 16, (inner) => inner.heap === heap)).toBe(false);
  });
});

test("where WebAssembly is forbidden a large book has the same eigenvalues", () => {
  const random = new Random(5);
  const [gamma, covariance] = [ours(randomSymmetric(random, 101)), ours(randomGram(random, 101, 120))];
  const eigenvalues = () => {
    jest.resetModules();
    return require("../../../../src/engine/math/linear/canonical").canonicalBasis(gamma, covariance).eigenvalues;
  };
  const withSimd = eigenvalues();
  const compile = jest.spyOn(WebAssembly, "Module").mockImplementation(() => {
    throw new WebAssembly.CompileError("Refused by the page's policy.");
  });
  const without = eigenvalues();
  expect(compile).toHaveBeenCalled();
  compile.mockRestore();
  without.forEach((value, j) => expect(Math.abs(value - withSimd[j])).toBeLessThan(1e-14 * withSimd[100]));
});
