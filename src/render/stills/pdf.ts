import { PDFDocument } from "@cantoo/pdf-lib";
import { segmentAt } from "../../core/timeline/segments.ts";
import type { Task } from "../../platform/process/task.ts";
import { CSS_DPI } from "../browser/surface.ts";
import { withShot } from "../frames/frames.ts";
import type { RenderInput } from "../render-input.ts";

const POINTS_PER_PIXEL = 72 / CSS_DPI;

/** A page for each frame, printed by the browser. Type and shapes stay vectors, and `dpi` is for photos. */
export async function renderPdf(
  video: RenderInput,
  frames: number[],
  { title, dpi = CSS_DPI }: { title?: string; dpi?: number },
  task: Task,
): Promise<Uint8Array> {
  const { config } = video;
  const width = config.width * POINTS_PER_PIXEL;
  const height = config.height * POINTS_PER_PIXEL;
  // Leave the dates out of the metadata, so that the same video gives the same file.
  const pdf = await PDFDocument.create({ updateMetadata: false });
  if (title) pdf.setTitle(title);
  pdf.setLanguage(config.locale);
  for (const [index, frame] of frames.entries()) {
    task.progress({ fraction: index / frames.length, message: `Page ${index + 1} of ${frames.length}` });
    const printed = await withShot(video, segmentAt(video, frame), task, async (page) => {
      await page.call("show", { frame: 0, density: dpi / CSS_DPI });
      return page.surface.pdf();
    });
    for (const page of await pdf.copyPages(await PDFDocument.load(printed, { updateMetadata: false }), [0])) {
      // Crop the page, because `Surface.pdf` prints on paper that is slightly larger than the frame.
      page.setMediaBox(0, page.getHeight() - height, width, height);
      pdf.addPage(page);
    }
  }
  return pdf.save();
}
