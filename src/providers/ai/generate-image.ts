import { fail } from "../../core/errors/problem.ts";
import { setting } from "../../platform/process/setting.ts";
import { callOpenAi, serverVariables } from "./openai-client.ts";
import { redact } from "./redact.ts";

const DEFAULT_MODEL = "gpt-image-2.6-flare";
const PREFIX = "SCENEWRIGHT_IMAGE";
const MAX_PROMPT_CHARACTERS = 32_000;
const REFUSED = /moderation|content[_ ]policy|safety system|content[_ ]filter/i;

interface ImageGenerationRequest {
  prompt: string;
  size: string;
  /** Names the request in errors. */
  place: string;
}

export function imagesAreConfigured(): boolean {
  const { address, key } = serverVariables(PREFIX);
  return Boolean(setting(address) ?? setting(key));
}

/** The configured size, or else the closest in shape of the three sizes that every GPT image model takes. */
export function imageSizeFor({ width, height }: { width: number; height: number }): string {
  const configured = setting(`${PREFIX}_SIZE`);
  if (configured && !/^\d+x\d+$/.test(configured))
    fail("bad-setting", `${PREFIX}_SIZE`, `"${configured}" is no size.`, "Write such as 1024x1536, or leave it unset.");
  return configured ?? (width > 1.2 * height ? "1536x1024" : height > 1.2 * width ? "1024x1536" : "1024x1024");
}

/**
 * Generates one image, and returns its file's bytes. `response_format` is not sent: the GPT image models refuse it, and
 * always answer in base64.
 */
export async function generateImage(
  { prompt, size, place }: ImageGenerationRequest,
  signal: AbortSignal,
): Promise<Buffer> {
  if (prompt.length > MAX_PROMPT_CHARACTERS)
    fail(
      "too-large",
      place,
      `its prompt has ${prompt.length} characters, and the limit is ${MAX_PROMPT_CHARACTERS}.`,
      "Shorten the cast's descriptions, or put fewer of them in this picture.",
    );
  const model = setting(`${PREFIX}_MODEL`) ?? DEFAULT_MODEL;
  const quality = setting(`${PREFIX}_QUALITY`);
  const call = {
    model,
    modelSetting: `${PREFIX}_MODEL`,
    prefix: PREFIX,
    cost: () => ({ images: 1 }),
    missingHint: `Name an image model that it has, or another server in ${PREFIX}_BASE_URL. With images set to false (--no-images), the story gets designed scenes.`,
    refusedHint: `Check ${PREFIX}_SIZE and ${PREFIX}_QUALITY against what ${model} takes.`,
    adapt: (refusal: string): boolean =>
      REFUSED.test(refusal) &&
      fail(
        "image-refused",
        place,
        `the image model refused this picture: ${redact(refusal.replace(/^\S+ (400 )?/, "")).slice(0, 400)}`,
        'Reword it, give the beat an "image" of your own, or set its "picture" to "none" for a designed scene.',
      ),
  };
  // The body bypasses the SDK's types, which list only the sizes and qualities known when it was released.
  const body = { model, prompt, size, ...(quality && { quality }) };
  const reply = await callOpenAi(
    call,
    (client, options) => client.images.generate({ prompt }, { ...options, body }),
    signal,
  );
  const [image] = reply?.data ?? [];
  const encoded = image?.b64_json ?? /^data:image\/[\w+]+;base64,(.*)$/s.exec(image?.url ?? "")?.[1];
  if (encoded) return Buffer.from(encoded, "base64");
  return fail(
    "model-failed",
    place,
    image?.url ? "the server answered with a link, and not with the image." : "the server's answer holds no image.",
    `Set ${PREFIX}_MODEL to a model that answers in b64_json, and check that the address ends in /v1.`,
  );
}
