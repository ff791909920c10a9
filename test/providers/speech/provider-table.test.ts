import { expect, test } from "vitest";
import { providerKeySchema } from "../../../src/apps/http/store/provider-keys.ts";
import { voiceProviderSchema } from "../../../src/core/model/sound.ts";
import {
  SPEECH_PROVIDERS,
  TRANSCRIBER_NAMES,
  VOICE_PROVIDER_NAMES,
} from "../../../src/providers/speech/adapters/index.ts";

test("the table lists the manifest's voices, and the providers that transcribe", () => {
  expect(VOICE_PROVIDER_NAMES).toEqual(voiceProviderSchema.options);
  expect(TRANSCRIBER_NAMES).toEqual(["elevenlabs", "openai"]);
});

test("the service can store a key for every provider that takes one", () => {
  const keyed = Object.entries(SPEECH_PROVIDERS).flatMap(([name, { keyVariable }]) => (keyVariable ? name : []));
  expect(providerKeySchema.shape.provider.options.toSorted()).toEqual(keyed.toSorted());
});
