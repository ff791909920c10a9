// The compositor's inner loops, in AssemblyScript. The build compiles them to WebAssembly with SIMD.
// Pixels are RGBA with premultiplied alpha, a row is `stride` bytes long, and opacity runs from 0 to 255.
// A pixel's value never depends on the rectangle that was asked for, so a repainted patch matches a whole frame.

export { premultiply, unpremultiply } from "./alpha";
export { blit, mixBack } from "./blend";
export { blurAndTranspose } from "./blur";
export { roundedMask } from "./mask";
export { warp } from "./warp";
export { blendYuv, toYuv } from "./yuv";
