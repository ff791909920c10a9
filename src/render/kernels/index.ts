// The compositor's inner loops, in AssemblyScript. The build compiles them to WebAssembly with SIMD.
// Pixels are RGBA with premultiplied alpha, a row of a surface is `stride` bytes, and opacity runs from 0 to 255.
// A result never depends on the rectangle that was asked for, so a patch equals that part of a whole frame.

export { premultiply, unpremultiply } from "./alpha";
export { blit, mixBack } from "./blend";
export { blurAndTurn } from "./blur";
export { roundedMask } from "./mask";
export { warp } from "./warp";
export { blendYuv, toYuv } from "./yuv";
