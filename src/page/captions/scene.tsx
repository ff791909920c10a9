import { memo, type ReactElement, useMemo } from "react";
import { z } from "zod";
import type { PlacedPage } from "../../core/model/captions.ts";
import { useCurrentFrame, useScene } from "../api/context.ts";
import type { SceneDefinition } from "../api/define.ts";
import { Layer } from "../api/layer.tsx";
import type { CaptionsDefinition } from "./define.ts";
import { type LaidOutPage, layOutPage } from "./page-layout.ts";

const span = { start: z.number(), end: z.number() };
const word = z.object({ ...span, text: z.string(), joined: z.boolean() });
const props = z.object({ pages: z.array(z.object({ ...span, words: z.array(word) })) });

/** The scene that the stage mounts for the captions' clip. It draws each page with the video's caption look. */
export function createCaptionScene(looks: Record<string, CaptionsDefinition>): SceneDefinition {
  function Captions(given: Record<string, unknown>): ReactElement[] {
    const { config } = useScene();
    const frame = useCurrentFrame();
    const { captions } = config;
    const definition = captions && looks[captions.name];
    if (!captions || !definition) throw new Error(`There is no caption look "${captions?.name}".`);
    const pages = useMemo(() => {
      const placed: PlacedPage[] = props.parse({ pages: given.pages }).pages;
      const type = definition.type(config.style);
      return placed.filter(({ words }) => words.length > 0).map((page) => layOutPage(page, type, config, captions));
    }, [given.pages, definition, config, captions]);

    // Every page is mounted from the start, so that all are captured in the first screenshot.
    return pages.map((page, index) => (
      <Layer key={index} opacity={Number(page.start <= frame && frame < page.end)} style={{ position: "absolute" }}>
        <CaptionPageView
          page={page}
          frame={Math.max(page.start, Math.min(frame, page.end - 1))}
          fps={config.fps}
          look={definition}
        />
      </Layer>
    ));
  }
  return { description: "The captions of a segment.", props, example: { pages: [] }, component: Captions };
}

interface CaptionPageViewProps {
  page: LaidOutPage;
  frame: number;
  fps: number;
  look: CaptionsDefinition;
}

const CaptionPageView = memo(({ page, frame, fps, look }: CaptionPageViewProps) => (
  <look.component
    page={page}
    frame={frame}
    active={page.lines.flatMap(({ words }) => words).findLast(({ start }) => start <= frame)}
    since={(start, seconds) => (frame < start ? 0 : Math.min(1, (frame - start + 1) / Math.max(1, seconds * fps)))}
  />
));
