import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import which from "which";

/** Every test works under one temporary folder, and none touches the user's own home or cache. */
export default function setup() {
  const root = mkdtempSync(join(tmpdir(), "scenewright-test-"));
  process.env.SCENEWRIGHT_TEST_ROOT = root;
  process.env.SCENEWRIGHT_HOME = join(root, "home");
  process.env.SCENEWRIGHT_CACHE = join(root, "cache");
  // This build starts ten times as fast as a distribution's. The tests of `FFMPEGS` run the system's too.
  process.env.SCENEWRIGHT_FFMPEG ||= createRequire(import.meta.url)("@ffmpeg-installer/ffmpeg").path;
  // No test may reach a real model, voice, queue or bucket.
  const provider =
    /^(OPENAI_|ELEVENLABS_|LANGSMITH_|LANGCHAIN_|AWS_|SCENEWRIGHT_(REDIS|S3|SECRET|MODEL|VOICE|SPEECH|TRANSCRI|IMAGE))/;
  for (const name of Object.keys(process.env)) if (provider.test(name)) delete process.env[name];
  const hasRedis = which.sync("redis-server", { nothrow: true });
  if (!hasRedis && process.env.SCENEWRIGHT_TEST_ALL) throw new Error("redis-server is not installed.");
  return () => {
    if (!hasRedis) console.log("Skipped the tests of workers, because redis-server is not installed.");
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  };
}
