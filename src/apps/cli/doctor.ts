import { join } from "node:path";
import { z } from "zod";
import { fail } from "../../core/errors/problem.ts";
import { cacheCap, cacheSize } from "../../platform/cache/prune.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { cacheFolder, homeFolder } from "../../platform/files/locations.ts";
import { removeScratch, scratchFolder } from "../../platform/files/scratch.ts";
import { VERSION } from "../../platform/package/version.ts";
import type { Task } from "../../platform/process/task.ts";

export const doctorSchema = z.object({
  ok: z.boolean(),
  version: z.string(),
  checks: z.array(z.object({ name: z.string(), ok: z.boolean(), detail: z.string(), fix: z.string().optional() })),
});

const megabytes = (bytes: number): string => `${Math.round(bytes / 1024 / 1024)} MB`;

/** Each check really uses the thing that it checks, and returns a description of what it found. */
const CHECKS: Record<string, (task: Task) => Promise<string>> = {
  async node() {
    const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
    if (major * 100 + minor < 2009)
      fail("node-too-old", "", `this is Node ${process.versions.node}.`, "Install Node 20.9 or later.");
    return `${process.versions.node} at ${process.execPath}`;
  },
  async home() {
    (await import("../../platform/jobs/store.ts")).latestJobs(1);
    return homeFolder();
  },
  async cache() {
    await scratchFolder().then(removeScratch, (error) =>
      fail(
        "cache-unwritable",
        cacheFolder(),
        explainError(error).problems[0]?.message ?? "",
        "Set SCENEWRIGHT_CACHE to a folder that you can write.",
      ),
    );
    return `${cacheFolder()} (${megabytes(await cacheSize())} of ${megabytes(cacheCap())})`;
  },
  async ffmpeg() {
    const { findFfmpeg, REQUIRED_LIBRARIES } = await import("../../media/ffmpeg/find-ffmpeg.ts");
    const { path, source, version, libraries } = await findFfmpeg();
    const missing = REQUIRED_LIBRARIES.filter((name) => !libraries.includes(name));
    if (missing.length > 0)
      fail(
        "ffmpeg-incomplete",
        path,
        `it was built without ${missing.join(" and ")}.`,
        "Install a full build, and set SCENEWRIGHT_FFMPEG to it.",
      );
    return `${version} at ${path} (from ${source})`;
  },
  async browser(task) {
    const [{ findBrowser }, { sandboxIsOff }, { withBrowser }] = await Promise.all([
      import("../../render/browser/find-browser.ts"),
      import("../../render/browser/launch.ts"),
      import("../../render/browser/pool.ts"),
    ]);
    const { path, source } = await findBrowser(task);
    const version = await withBrowser(task, (browser) => browser.version());
    return `${version} at ${path} (from ${source}), sandbox ${sandboxIsOff() ? "off" : "on"}`;
  },
  async hardware({ signal }) {
    const { findHardwareEncoder } = await import("../../render/encode/hardware.ts");
    const found = await findHardwareEncoder({ width: 1920, height: 1080 }, "standard", signal).catch(() => undefined);
    return found
      ? `${found.name} works, and \`render --hardware\` uses it`
      : "no encoder passed a trial, and none is needed";
  },
  async render(task) {
    const [{ resolveVideo }, { renderVideo }, { renderConcurrency }] = await Promise.all([
      import("../../project/resolve/resolve-video.ts"),
      import("../../render/video/render-video.ts"),
      import("../../render/concurrency.ts"),
    ]);
    const folder = await scratchFolder();
    try {
      const manifest = {
        version: 1,
        format: { width: 160, height: 90 },
        transparent: true,
        scenes: [{ type: "title-card", duration: "3f", props: { title: "Test" } }],
      };
      const video = await resolveVideo(manifest, folder, task);
      for (const format of ["mp4", "webm"] as const) {
        const output = join(folder, `trial.${format}`);
        await renderVideo(
          video,
          {
            output,
            format,
            quality: "draft",
            capture: "layers",
            range: { start: 0, end: 3 },
            cache: false,
            sound: false,
          },
          task,
        );
      }
      return `a trial MP4 and alpha WebM were made and verified; ${renderConcurrency({ width: 1920, height: 1080 })} workers at 1080p`;
    } finally {
      await removeScratch(folder);
    }
  },
};

export async function runDoctor(task: Task): Promise<z.infer<typeof doctorSchema>> {
  const checks: z.infer<typeof doctorSchema>["checks"] = [];
  for (const [name, check] of Object.entries(CHECKS)) {
    if (name === "render" && checks.some(({ ok }) => !ok)) break;
    try {
      checks.push({ name, ok: true, detail: await check(task) });
    } catch (error) {
      const [{ path = "", message = "", hint = "" } = {}] = explainError(error).problems;
      checks.push({ name, ok: false, detail: path ? `${path}: ${message}` : message, fix: hint });
    }
  }
  return { ok: checks.every(({ ok }) => ok), version: VERSION, checks };
}

export function printDoctorReport({ version, checks }: z.infer<typeof doctorSchema>): string {
  const lines = checks.map(
    ({ name, ok, detail, fix }) =>
      `${ok ? "ok  " : "FAIL"}  ${name.padEnd(8)} ${detail}${fix ? `\n      fix: ${fix}` : ""}`,
  );
  return [`Scenewright ${version}`, ...lines].join("\n");
}
