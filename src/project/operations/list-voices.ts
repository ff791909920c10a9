import { z } from "zod";
import { type VoiceInput, voiceSchema } from "../../core/model/sound.ts";
import { defaultVoiceProvider, openSpeaker } from "../../providers/speech/adapters/choose-provider.ts";
import type { ListedVoice } from "../../providers/speech/adapters/speaker.ts";
import { readVideo } from "../store/video-file.ts";

/** Lists the voices of the given provider, or else of the video's, or else of the default one. */
export async function listVoices(
  given: VoiceInput | undefined,
  video: string | undefined,
  signal: AbortSignal,
): Promise<{ provider: string; voices: ListedVoice[] }> {
  const saved =
    video && !given ? z.object({ voice: voiceSchema }).safeParse((await readVideo(video)).json).data : undefined;
  const voice = given ?? saved?.voice ?? defaultVoiceProvider();
  const provider = typeof voice === "string" ? voice : voice.provider;
  const speaker = await openSpeaker(provider, "voice", signal);
  try {
    return { provider, voices: await speaker.list() };
  } finally {
    speaker.close?.();
  }
}
