import { readFileSync } from "node:fs";
import { failTooLarge } from "../browser/bad-reply.ts";
import { builtPath } from "../scenes/catalog.ts";

const KERNELS = [
  "blendYuv",
  "blit",
  "blurAndTranspose",
  "mixBack",
  "premultiply",
  "roundedMask",
  "toYuv",
  "unpremultiply",
  "warp",
] as const;

/** The functions of kernels.wasm. Their parameters are documented in src/render/kernels/. */
type Kernels = Record<(typeof KERNELS)[number], (...values: number[]) => number>;

function isKernels(exported: WebAssembly.Exports): exported is Kernels {
  return KERNELS.every((name) => typeof exported[name] === "function");
}

const WASM_PAGE_BYTES = 65536;
/** Kernels read and write four pixels at a time, so every block is followed by this many spare bytes. */
const PADDING = 16;

/** WebAssembly cannot address more than 4 GiB. */
const MAX_BYTES = 4e9;

let kernelModule: WebAssembly.Module | undefined;

/**
 * The WebAssembly kernels and their memory. Blocks are allocated as on a stack and reused, since fresh memory is slow.
 */
export class Arena {
  readonly kernels: Kernels;
  /** The first free address. Setting it back frees all that was allocated since. Address 0 means no block. */
  top = PADDING;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });

  constructor() {
    kernelModule ??= new WebAssembly.Module(readFileSync(builtPath("kernels.wasm")));
    const { exports } = new WebAssembly.Instance(kernelModule, { env: { memory: this.memory } });
    if (!isKernels(exports)) throw new Error("kernels.wasm lacks a kernel.");
    this.kernels = exports;
  }

  /** Returns the address of a new block, which is not cleared. The memory may grow, which invalidates earlier views. */
  allocate(length: number): number {
    const address = this.top;
    this.top += PADDING * Math.ceil(length / PADDING) + PADDING;
    if (this.top > MAX_BYTES)
      failTooLarge("the scene's display list", `painting it takes more than ${MAX_BYTES} bytes`);
    const missingBytes = this.top - this.memory.buffer.byteLength;
    if (missingBytes > 0) this.memory.grow(Math.ceil(missingBytes / WASM_PAGE_BYTES));
    return address;
  }

  view(address: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, length);
  }
}
