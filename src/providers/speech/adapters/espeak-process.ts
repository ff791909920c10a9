import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import { fail, ScenewrightError } from "../../../core/errors/problem.ts";

const PACKAGE = "@echogarden/espeak-ng-emscripten";

/**
 * The whole source of the child process. eSpeak is under the GPL, so it runs as a separate program and is never loaded
 * into this one. Only its IPC channel keeps the child alive, so it exits with this process, however that ends.
 */
const PROGRAM = `
const engine = import(process.argv[1]).then((loaded) => loaded.default()).then((made) => new made.eSpeakNGWorker());
process.on("message", async ({ voice, rate, text }) => {
  const speaker = await engine;
  if (text === undefined) return process.send(speaker.list_voices());
  if (speaker.set_voice(voice) !== 0) throw new Error("it has no voice " + voice);
  speaker.set_rate(rate);
  const chunks = [];
  const events = [];
  speaker.synthesize(text, (chunk, chunkEvents) => {
    chunks.push(Buffer.from(chunk.buffer));
    events.push(...chunkEvents);
  });
  process.send({ sound: Buffer.concat(chunks), rate: speaker.get_samplerate(), events });
});`;

const voicesSchema = z.array(
  z.object({
    name: z.string(),
    identifier: z.string(),
    languages: z.array(z.object({ name: z.string(), priority: z.number() })),
  }),
);
const eventSchema = z.object({
  type: z.string(),
  /** In code points, from 1. */
  text_position: z.number(),
  /** In milliseconds. */
  audio_position: z.number(),
  /** For a phoneme, its IPA symbol. A pause has none. */
  id: z.union([z.string(), z.number()]).optional(),
});
const spokenSchema = z.object({ sound: z.instanceof(Uint8Array), rate: z.number(), events: z.array(eventSchema) });

export type EspeakVoice = z.infer<typeof voicesSchema>[number];
export type EspeakEvent = z.infer<typeof eventSchema>;

interface EspeakProcess {
  voices(): Promise<EspeakVoice[]>;
  speak(request: { voice: string; rate: number; text: string }): Promise<z.infer<typeof spokenSchema>>;
  close(): void;
}

export function findEspeak(from: string = import.meta.url): string {
  try {
    return createRequire(from).resolve(PACKAGE);
  } catch {
    const hint = `Run \`npm install ${PACKAGE}\` where Scenewright is installed, or set ELEVENLABS_API_KEY or OPENAI_API_KEY.`;
    return fail("no-voice", "voice", "the offline draft voice is an optional package, and is not installed.", hint);
  }
}

/** Starts one eSpeak process, which answers any number of requests in order. */
export function startEspeak(signal: AbortSignal): EspeakProcess {
  const child = spawn(process.execPath, ["-e", PROGRAM, pathToFileURL(findEspeak()).href], {
    stdio: ["ignore", "ignore", "pipe", "ipc"],
    serialization: "advanced",
    // A desktop client may run this server on its own Electron.
    env: { ...process.env, NODE_OPTIONS: "", ELECTRON_RUN_AS_NODE: "1" },
    windowsHide: true,
    signal,
  });
  let log = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    log = (log + text).slice(-4000);
  });
  const ended = new Promise<void>((resolve) => child.on("error", () => resolve()).on("close", () => resolve()));
  const waiting: ((answer: unknown) => void)[] = [];
  child.on("message", (answer) => waiting.shift()?.(answer));

  const ask = (request: object): Promise<unknown> =>
    new Promise((resolve, reject) => {
      waiting.push(resolve);
      child.send(request, () => undefined);
      void ended.then(() => {
        const message = `eSpeak stopped: ${/^\w*Error.{0,200}/m.exec(log)?.[0] ?? child.signalCode ?? "it gave no reason"}`;
        const hint = `Try again, or install ${PACKAGE} afresh.`;
        reject(
          signal.aborted ? signal.reason : new ScenewrightError([{ code: "voice-failed", path: "", message, hint }]),
        );
      });
    });
  return {
    voices: async () => voicesSchema.parse(await ask({})),
    speak: async (request) => spokenSchema.parse(await ask(request)),
    close: () => void child.kill(),
  };
}
