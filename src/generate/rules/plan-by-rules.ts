import { fail } from "../../core/errors/problem.ts";
import type { ProjectAsset, SourceDocument, VideoPlan } from "../plan/plan.ts";
import { buildPlan } from "../plan/proposal.ts";
import { asksForBatch, BATCH_HINT, extractRequest } from "../request/brief.ts";
import { sourceFromText } from "../request/read-source.ts";
import { withPhotos } from "./document/pictures.ts";
import { proposeIntro } from "./intro-outro.ts";
import { briefToDocument, findSubject, planOverlay } from "./plan-brief.ts";
import { planCsv, planJson } from "./plan-data.ts";
import { planDocument } from "./plan-document.ts";

export interface RulesPlanRequest {
  source?: SourceDocument;
  brief: string;
  assets: ProjectAsset[];
  projectFolder: string;
  /** If set, the video is only an overlay of this type, with its words taken from the brief. */
  overlay?: string;
}

const NO_CONTENT =
  "The brief names a subject but holds no content, and the rules cannot write any, so this is a title card. Give a document or data as the source, put the points in the brief, or write the scenes with create_video.";

/** Maps the structure of a document, a data file or a brief to scenes of the bank. It needs no model. */
export async function planByRules({
  source,
  brief,
  assets,
  projectFolder,
  overlay,
}: RulesPlanRequest): Promise<VideoPlan> {
  if (overlay) return planOverlay(overlay, brief);
  const given = source ?? sourceInBrief(brief, projectFolder);
  if ((given?.kind === "csv" || given?.kind === "json") && asksForBatch(brief) === "plainly") {
    const message = `it asks for a video for each row of ${given.name}, and this makes one video of charts from all the rows.`;
    fail("bad-brief", "brief", message, `${BATCH_HINT} For the charts, ask for a summary of the data.`);
  }
  if (given?.kind === "csv") return planCsv(given);
  if (given?.kind === "json") return planJson(given);
  if (given) return planDocument(given, assets, projectFolder, extractRequest(brief));
  const title = findSubject(brief);
  if (!title)
    fail(
      "bad-brief",
      "brief",
      "it is empty.",
      "Say what the video is about, or give a document or data as the source.",
    );
  return buildPlan(title, withPhotos([proposeIntro(title)], assets, projectFolder), [NO_CONTENT]);
}

function sourceInBrief(brief: string, folder: string): SourceDocument | undefined {
  const text = briefToDocument(brief);
  if (!text?.trim()) return undefined;
  const whole = sourceFromText(brief, "Overview", folder);
  return whole.kind === "csv" || whole.kind === "json" ? whole : sourceFromText(text, whole.name, folder);
}
