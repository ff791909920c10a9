import type { Command } from "commander";
import { z } from "zod";
import { operations } from "../../tools/index.ts";
import { portField, setStandaloneAction, untilStopped } from "./standalone-command.ts";
import { runTool } from "./tool-command.ts";

const input = z.object({
  video: z.string().optional(),
  port: portField.default(0),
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

  setStandaloneAction(
    command,
    { input, output: z.object({ url: z.string() }) },
    async ({ video, port, open, export: output }, { json, print }) => {
      if (output)
        return runTool(
          operations.exportVideo,
          { video: video ?? ".", output: output === true ? undefined : output },
          json,
          signal,
        );
      const { url, close } = await (await import("../studio/server.ts")).startStudio({ video, port });
      print(
        { url },
        `The studio is at ${url}\nAnyone on this machine with that address can edit your videos. Ctrl-C stops it.`,
      );
      // Where there is no browser to open, the address has been printed.
      const opening = open ? (await import("open")).default(url) : undefined;
      await opening?.then((child) => child.on("error", () => undefined)).catch(() => undefined);
      await untilStopped(signal);
      await close();
    },
  );
}
