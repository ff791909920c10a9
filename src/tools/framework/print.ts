import type { z } from "zod";
import type { Finding } from "../../project/check/finding.ts";
import type { savedVideoSchema, timelineSchema, usageField } from "./fields.ts";

// Formats the shared fields of results for a terminal.

/** Formats rows as indented lines with aligned columns. */
export function formatTable(rows: (string | number | undefined)[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? "")));
  const width = (column: number): number => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  return cells.map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join("  ")}`.trimEnd());
}

export function printTimeline({
  width,
  height,
  fps,
  duration,
  transparent,
  scenes,
  overlays,
  audio = [],
  captions,
  markers,
}: z.infer<typeof timelineSchema>): string[] {
  return [
    `${width}×${height}, ${fps} fps, ${duration} s${transparent ? ", transparent" : ""}${captions ? `, ${captions.pages} pages of ${captions.look} captions` : ""}`,
    ...formatTable([
      ...scenes.map((scene) => [`${scene.start} s`, scene.id, scene.type, `${scene.duration} s`, scene.transition]),
      ...overlays.map((overlay) => [
        `${overlay.start} s`,
        overlay.id,
        overlay.type,
        `${overlay.duration} s`,
        "overlay",
      ]),
      ...audio.map((cue) => [`${cue.start} s`, cue.id, "", `${cue.duration} s`, "audio"]),
      ...markers.map((marker) => [`${marker.at} s`, marker.id, marker.label, "", "marker"]),
    ]),
  ];
}

export function printSavedVideo({ video, revision, timeline, profile }: z.infer<typeof savedVideoSchema>): string {
  return [
    `Saved ${video} (revision ${revision})`,
    ...printTimeline(timeline),
    ...printAppliedPreferences(profile),
  ].join("\n");
}

export function printUsage(usage: z.infer<typeof usageField>): string[] {
  return usage
    ? [
        `${usage.model}: ${usage.inputTokens} input and ${usage.outputTokens} output tokens in ${usage.requests} requests`,
      ]
    : [];
}

export function printAppliedPreferences(applied: string[] = []): string[] {
  return applied.map((line) => `From your profile: ${line}`);
}

export function printFindings(findings: Finding[]): string[] {
  return findings.flatMap(({ severity, code, scene, time, message, hint, fix }) => [
    `${severity} ${code}${scene ? ` in ${scene}` : ""}${time === undefined ? "" : ` at ${time} s`}: ${message}`,
    `  ${hint}`,
    ...(fix ? [`  fix: ${JSON.stringify(fix)}`] : []),
  ]);
}
