import { readFileSync } from "node:fs";
import { failTooLarge } from "../browser/bad-reply.ts";
import { builtPath } from "../scenes/catalog.ts";

const KERNELS = [
  "blendYuv",
  "blit",
  "blurAndTurn",
  "mixBack",
  "premultiply",
  "roundedMask",
  "toYuv",
  "unpremultiply",
  "warp",
] as const;

/** src/render/kernels/ says what each takes. */
type Kernels = Record<(typeof KERNELS)[number], (...values: number[]) => number>;

function isKernels(exported: WebAssembly.Exports): exported is Kernels {
  return KERNELS.every((name) => typeof exported[name] === "function");
}

const WASM_PAGE_BYTES = 65536;
/** Kernels take four pixels at a time, so every block has this much room after it. */
const PADDING = 16;

/** WebAssembly cannot address more than 4 GiB. */
const MAX_BYTES = 4e9;

let compiled: WebAssembly.Module | undefined;

/** The kernels and the memory that they work in. It is handed out as a stack and used again, since fresh memory is dear. */
export class Arena {
  readonly kernels: Kernels;
  /** The first free address. Set it back to free what was taken since. 0 stands for no block. */
  top = PADDING;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });

  constructor() {
    compiled ??= new WebAssembly.Module(readFileSync(builtPath("kernels.wasm")));
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory: this.memory } });
    if (!isKernels(exports)) throw new Error("kernels.wasm lacks a kernel.");
    this.kernels = exports;
  }

  /** The address of a block, which holds whatever was there. Views that were made before are spent. */
  allocate(length: number): number {
    const at = this.top;
    this.top += PADDING * Math.ceil(length / PADDING) + PADDING;
    if (this.top > MAX_BYTES)
      failTooLarge("the scene's display list", `painting it takes more than ${MAX_BYTES} bytes`);
    const lacking = this.top - this.memory.buffer.byteLength;
    if (lacking > 0) this.memory.grow(Math.ceil(lacking / WASM_PAGE_BYTES));
    return at;
  }

  view(at: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, at, length);
  }
}
