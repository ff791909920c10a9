import type { JsonObject } from "../../core/json.ts";
import type { TranscribeOptions } from "../../providers/speech/transcription/transcribe.ts";

export interface CaptionRequest extends Pick<TranscribeOptions, "provider" | "model" | "language"> {
  /** Subtitles, a transcript, a recording or a manifest. */
  source: string;
  /** The correct words, as text or as a file's path. */
  script?: string;
  /** The encoding of the text files. */
  encoding?: string;
  /** A .srt, .vtt or .json file to write. */
  output?: string;
  /** The manifest to caption. It is created if it is missing and the source is footage. */
  video?: string;
  format?: string | JsonObject;
  look?: string;
  maxWords?: number;
  maxCharacters?: number;
  /** Fills in the user's preferences where a manifest is created. */
  withPreferences: (manifest: JsonObject, project: string | undefined) => Promise<JsonObject>;
}
