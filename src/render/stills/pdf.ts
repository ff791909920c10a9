import { PDFDocument } from "@cantoo/pdf-lib";
import type { Task } from "../../host/task.ts";
import { segmentAt } from "../../manifest/segments.ts";
import { CSS_DPI } from "../browser/surface.ts";
import { withShot } from "../frames.ts";
import type { Production } from "../production.ts";

const POINTS_A_PIXEL = 72 / CSS_DPI;

/** A page for each frame, printed by the browser. Type and shapes stay vectors, and `dpi` is for photos. */
export async function renderPdf(
  production: Production,
  frames: number[],
  { title, dpi = CSS_DPI }: { title?: string; dpi?: number },
  task: Task,
): Promise<Uint8Array> {
  const { look } = production;
  const [width, height] = [look.width * POINTS_A_PIXEL, look.height * POINTS_A_PIXEL];
  // With no dates in it, the same video gives the same file.
  const whole = await PDFDocument.create({ updateMetadata: false });
  if (title) whole.setTitle(title);
  whole.setLanguage(look.locale);
  for (const [index, frame] of frames.entries()) {
    task.progress({ fraction: index / frames.length, message: `Page ${index + 1} of ${frames.length}` });
    const printed = await withShot(production, segmentAt(production, frame), task, async (page) => {
      await page.call("show", { frame: 0, density: dpi / CSS_DPI });
      return page.surface.pdf();
    });
    for (const page of await whole.copyPages(await PDFDocument.load(printed, { updateMetadata: false }), [0])) {
      // The paper was a little larger than the frame.
      page.setMediaBox(0, page.getHeight() - height, width, height);
      whole.addPage(page);
    }
  }
  return whole.save();
}
