import type { ReactNode } from "react";
import { Audio } from "../../api/audio.tsx";
import { Sequence } from "../../api/sequence.tsx";
import type { PageSound } from "./media-element.ts";

/** Sends what a page's media elements play at this frame to the mix. */
export function PageSounds({ sounds }: { sounds: PageSound[] }): ReactNode {
  return sounds.map(({ origin, from, ...playback }, index) => (
    <Sequence key={index} from={origin} layout="none">
      <Audio {...playback} trim={{ start: from }} />
    </Sequence>
  ));
}
