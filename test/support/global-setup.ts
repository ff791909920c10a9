import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Every test works under one temporary folder, and none touches the user's own home or cache. */
export default function setup() {
  const root = mkdtempSync(join(tmpdir(), "scenewright-test-"));
  process.env.SCENEWRIGHT_TEST_ROOT = root;
  process.env.SCENEWRIGHT_HOME = join(root, "home");
  process.env.SCENEWRIGHT_CACHE = join(root, "cache");
  // This build starts ten times as fast as a distribution's. The tests of `FFMPEGS` run the system's too.
  process.env.SCENEWRIGHT_FFMPEG ||= createRequire(import.meta.url)("@ffmpeg-installer/ffmpeg").path;
  // No test may reach a real model or voice.
  const provider = /^(OPENAI_|ELEVENLABS_|LANGSMITH_|LANGCHAIN_|SCENEWRIGHT_(MODEL|VOICE|SPEECH|TRANSCRI|IMAGE))/;
  for (const name of Object.keys(process.env)) if (provider.test(name)) delete process.env[name];
  return () => rmSync(root, { recursive: true, force: true, maxRetries: 5 });
}
