import { imagePageAt } from "../../api/assets.ts";
import type { ImageAnimation } from "./image-animation.ts";

/** Opens a GIF, WebP, PNG or AVIF file with the browser's decoder. Returns undefined if it has only one frame. */
export async function openRasterAnimation(data: Uint8Array, type: string): Promise<ImageAnimation | undefined> {
  const decoder = new ImageDecoder({ data, type });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const { frameCount = 1, repetitionCount = 0 } = decoder.tracks.selectedTrack ?? {};
  if (frameCount < 2) return void decoder.close();

  /** In milliseconds. A frame's delay is known only once it is decoded, so they are read as far as they are needed. */
  const delays: number[] = [];
  let length = 0;
  const indexAt = async (seconds: number): Promise<number> => {
    const time = 1000 * seconds + 1e-3;
    while (delays.length < frameCount && length <= time) {
      const { image } = await decoder.decode({ frameIndex: delays.length });
      const stated = (image.duration ?? 0) / 1000;
      image.close();
      // Browsers show a frame of 10 ms or less for 100 ms.
      const delay = stated <= 10 ? 100 : stated;
      delays.push(delay);
      length += delay;
    }
    return time >= length * (repetitionCount + 1) ? frameCount - 1 : imagePageAt(delays, time / 1000);
  };
  const encode = async (frameIndex: number): Promise<Blob> => {
    const { image } = await decoder.decode({ frameIndex });
    const canvas = Object.assign(document.createElement("canvas"), {
      width: image.displayWidth,
      height: image.displayHeight,
    });
    canvas.getContext("2d")?.drawImage(image, 0, 0);
    image.close();
    // `toBlob` would wait for the browser to be idle.
    return (await fetch(canvas.toDataURL())).blob();
  };
  return {
    stillAt: (seconds) => indexAt(seconds).then((key) => ({ key, file: () => encode(key) })),
    close: () => decoder.close(),
  };
}
