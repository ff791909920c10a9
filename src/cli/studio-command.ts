import { once } from "node:events";
import type { Command } from "commander";
import { z } from "zod";
import { validate } from "../manifest/validate.ts";
import { operations } from "../tools/index.ts";
import { printJson, printSchemas, runTool, withCommonOptions } from "./tool-command.ts";

export const portSchema = z.coerce.number().int().min(0).max(65_535);

const inputSchema = z.object({
  video: z.string().optional(),
  port: portSchema.default(0),
  open: z.boolean().default(true),
  export: z.union([z.string(), z.boolean()]).optional(),
});

export function addStudioCommand(program: Command, signal: AbortSignal): void {
  const command = program
    .command("studio")
    .description("Review a video live in the browser: play it, edit it, leave notes and approve it.")
    .argument("[video]", "A manifest or its folder. The default is video.json here, or else a list of your videos.")
    .option("--port <port>", "The default is any free one.")
    .option("--no-open", "Print the address, and open no browser.")
    .option("--export [file]", "Write one self-contained .html file, or a .json reel, and serve nothing.");

  withCommonOptions(command).action(async () => {
    const { json, schema, ...flags } = command.optsWithGlobals();
    if (schema) return printSchemas("studio", inputSchema, z.object({ url: z.string() }));
    const { video, port, open, export: output } = validate(inputSchema, { ...flags, video: command.args[0] });
    if (output)
      return runTool(
        operations.exportVideo,
        { video: video ?? ".", output: output === true ? undefined : output },
        json,
        signal,
      );

    const { startStudio } = await import("../studio/server.ts");
    const { url, close } = await startStudio({ video, port });
    if (json) printJson({ url });
    else
      console.log(
        `The studio is at ${url}\nAnyone on this machine with that address can edit your videos. Ctrl-C stops it.`,
      );
    // Where there is no browser to open, the address has been printed.
    if (open)
      await (await import("open")).default(url).then(
        (child) => child.on("error", () => undefined),
        () => undefined,
      );
    if (!signal.aborted) await once(signal, "abort");
    await close();
  });
}
