import { execFileSync } from "node:child_process";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished, vi } from "vitest";
import { toWav } from "../../src/media/audio/mono.ts";
import { KEY } from "./fake-model.ts";
import { FFMPEGS } from "./media.ts";

// A word is "spoken" as a tone of its own pitch, so the fake transcriber hears what is really in an upload, and when.

export const ELEVEN_KEY = "sk_0123456789abcdefELEVENSECRET";
const RATE = 16_000;
const LOWEST = 300;
const STEP = 40;
const vocabulary = [];

function run(args, input?) {
  return execFileSync(FFMPEGS.at(-1), ["-v", "error", ...args], { input, maxBuffer: 2 ** 28 });
}

/** A text as sound, with silence at both ends and a pause after punctuation. Times are in seconds. */
export function say(text, { letter = 0.06, level = 0.1, edge = 0.5 } = {}) {
  let at = edge;
  const words = text.split(/\s+/).map((word) => {
    const start = at;
    const end = at + letter * word.replace(/\p{P}/gu, "").length;
    at = end + letter * (/\p{P}$/u.test(word) ? 7 : 0.7);
    if (!vocabulary.includes(word)) vocabulary.push(word);
    return { word, start, end };
  });
  const data = new Int16Array(Math.round((words.at(-1).end + edge) * RATE));
  for (const { word, start, end } of words) {
    const turn = (2 * Math.PI * (LOWEST + STEP * vocabulary.indexOf(word))) / RATE;
    for (let n = 0; n < (end - start) * RATE; n++)
      data[Math.round(start * RATE) + n] = level * 32767 * Math.sin(turn * n);
  }
  return { wav: toWav({ data, rate: RATE }), words };
}

/** A file's path or bytes as mono samples at 16 kHz. */
export function samplesOf(source) {
  const [input, bytes] = typeof source === "string" ? [`file:${source}`] : ["-", source];
  const raw = run(["-i", input, "-ac", "1", "-ar", String(RATE), "-f", "s16le", "-"], bytes);
  return new Int16Array(Uint8Array.from(raw).buffer);
}

/** The stretches of sound with at least `gap` seconds of silence between them. */
export function bursts(data, gap = 0.02) {
  const found = [];
  for (const [n, value] of data.entries()) {
    if (Math.abs(value) < 300) continue;
    if (n / RATE - (found.at(-1)?.end ?? -1) > gap) found.push({ start: n / RATE });
    found.at(-1).end = n / RATE;
  }
  return found;
}

export function hear(source) {
  const data = samplesOf(source);
  return bursts(data).map(({ start, end }) => {
    const middle = data.subarray((start + 0.015) * RATE, (end - 0.015) * RATE);
    const rises = [...middle.keys()].filter((n) => middle[n - 1] < 0 && middle[n] >= 0);
    const pitch = ((rises.length - 1) * RATE) / (rises.at(-1) - rises[0]);
    return { word: vocabulary[Math.round((pitch - LOWEST) / STEP)] ?? "uh", start, end };
  });
}

export const refusal = (status, body, headers = {}) => ({ status, body, headers });
export const elevenError = (status, kind, message = "No.", headers = {}) =>
  refusal(status, { detail: { status: kind, message } }, headers);
export const openAiError = (status, error, headers = {}) =>
  refusal(
    status,
    { error: { message: "No.", type: "invalid_request_error", param: null, code: null, ...error } },
    headers,
  );

/**
 * `state.next` holds what the coming paid requests get in place of an answer: a refusal, or nothing for the usual
 * one, or a function that is awaited first.
 */
async function serve(answer, state) {
  Object.assign(state, { requests: [], paid: [], next: [], busy: 0, busiest: 0 });
  const server = createServer(async (request, response) => {
    state.busiest = Math.max(state.busiest, ++state.busy);
    const url = new URL(request.url, "http://host");
    const bytes = await buffer(request);
    const type = request.headers["content-type"] ?? "";
    const read = new Response(bytes, { headers: { "content-type": type } });
    const body = type.includes("multipart") ? await read.formData() : bytes.length > 0 ? await read.json() : undefined;
    const seen = { path: url.pathname, query: url.searchParams, headers: request.headers, body };
    state.requests.push(seen);
    const next = request.method === "POST" ? state.next.shift() : undefined;
    const reply = (typeof next === "function" ? await next() : next) ?? (await answer(seen));
    if (!reply.status && request.method === "POST") state.paid.push(seen);
    state.busy--;
    const raw = Buffer.isBuffer(reply.body);
    const headers = { "content-type": raw ? "application/octet-stream" : "application/json", ...reply.headers };
    response.writeHead(reply.status ?? 200, headers).end(raw ? reply.body : JSON.stringify(reply.body));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  state.stop = () => server.close().closeAllConnections();
  onTestFinished(() => {
    vi.unstubAllEnvs();
    state.stop();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

function alignmentOf(text, words) {
  const characters = Array.from(text);
  const starts = [];
  const ends = [];
  for (const [index, { word, start, end }] of words.entries()) {
    const letters = Array.from(word.replace(/\p{P}+$/u, "")).length;
    const rest = Array.from(word).length - letters + (words[index + 1] ? 1 : 0);
    for (let n = 0; n < letters; n++) starts.push(start + ((end - start) * n) / letters);
    for (let n = 0; n < rest; n++) starts.push(end + (((words[index + 1]?.start ?? end + 0.4) - end) * n) / rest);
  }
  ends.push(...starts.slice(1), /\p{P}$/u.test(text) ? words.at(-1).end + 0.4 : words.at(-1).end);
  return { characters, character_start_times_seconds: starts, character_end_times_seconds: ends };
}

export const VOICES = [
  { voice_id: "LibraryLibraryLib001", name: "Lena", category: "professional", is_owner: false },
  { voice_id: "StockStockStockSt002", name: "Sam - Calm, clear", category: "premade", labels: { accent: "british" } },
  { voice_id: "OwnOwnOwnOwnOwnOw003", name: "Ada", category: "generated", is_owner: true },
];
const CHARACTER_LIMITS = { eleven_multilingual_v2: 10_000, eleven_flash_v2_5: 40_000, eleven_v3: 5000 };

/** ElevenLabs on loopback, which the environment points at until the test ends. Its pages hold two voices. */
export async function fakeElevenLabs(options = {}) {
  const state = { voices: VOICES, aligns: ["alignment", "normalized_alignment"], ...options };
  const url = await serve(async ({ path, query, headers, body }) => {
    const key = headers["xi-api-key"];
    if (key !== ELEVEN_KEY) return elevenError(401, "invalid_api_key", `Invalid API key: ${key}`);
    if (state.busy > 2) return elevenError(429, "too_many_concurrent_requests");
    if (path === "/v2/voices") {
      if (state.unlisted) return elevenError(401, "missing_permissions", "The key lacks the permission voices_read.");
      if (Number(query.get("page_size")) > 100) return elevenError(400, "invalid_page_size");
      const from = Number(query.get("next_page_token"));
      const total_count = state.voices.length;
      const has_more = from + 2 < total_count;
      const next_page_token = has_more ? String(from + 2) : null;
      return { body: { voices: state.voices.slice(from, from + 2), has_more, total_count, next_page_token } };
    }
    if (path === "/v1/speech-to-text") {
      if (body.get("model_id") !== "scribe_v2") return elevenError(400, "invalid_model_id", "No such model.");
      const heard = hear(Buffer.from(await body.get("file").arrayBuffer()));
      const words = heard.flatMap(({ word, start, end }) => [
        { text: word, start, end, type: "word", logprob: 0 },
        { text: " ", start: end, end, type: "spacing", logprob: 0 },
      ]);
      const text = words.map((word) => word.text).join("");
      return { body: { language_code: "eng", language_probability: 1, text, words } };
    }
    const [, id] = /^\/v1\/text-to-speech\/(\w+)\/with-timestamps$/.exec(path) ?? [];
    if (!id) return refusal(404, { detail: "Not Found" });
    const { text, model_id, voice_settings: { speed = 1 } = {} } = body;
    if (!state.voices.some(({ voice_id }) => voice_id === id)) return elevenError(404, "voice_not_found");
    if (!CHARACTER_LIMITS[model_id]) return elevenError(400, "model_not_found", `${model_id} does not exist.`);
    if (text.length > CHARACTER_LIMITS[model_id]) return elevenError(400, "max_character_limit_exceeded");
    if (speed < 0.7 || speed > 1.2) return elevenError(400, "invalid_voice_settings");
    if (query.get("output_format") !== "mp3_44100_128") return elevenError(403, "output_format_not_allowed");
    const { wav, words } = say(text, state.sound);
    const sound = state.mp3 ? run(["-i", "-", "-ar", "44100", "-f", "mp3", "-"], wav) : wav;
    const aligned = Object.fromEntries(state.aligns.map((field) => [field, alignmentOf(text, words)]));
    return {
      body: { audio_base64: sound.toString("base64"), alignment: null, normalized_alignment: null, ...aligned },
    };
  }, state);
  vi.stubEnv("ELEVENLABS_BASE_URL", url);
  vi.stubEnv("ELEVENLABS_API_KEY", ELEVEN_KEY);
  return state;
}

async function transcription(form, { gives }) {
  const file = form.get("file");
  const format = form.get("response_format");
  const grains = form.getAll("timestamp_granularities[]");
  if (form.get("model") !== "whisper-1") return openAiError(404, { code: "model_not_found" });
  if (file.size > 25 * 1024 * 1024) return openAiError(413, { message: "Maximum content size limit exceeded." });
  if (!/\.(flac|mp3|mp4|m4a|ogg|wav|webm)$/.test(file.name))
    return openAiError(400, { message: "Invalid file format." });
  if (!/^([a-z]{2})?$/.test(form.get("language") ?? "")) return openAiError(400, { param: "language" });
  if ((gives === "text" && format !== "json") || (grains.length > 0 && format !== "verbose_json"))
    return openAiError(400, { param: "response_format", message: `'${format}' is not compatible with this model.` });
  if (gives === "segments" && grains.includes("word")) return openAiError(400, { param: "timestamp_granularities" });
  const heard = hear(Buffer.from(await file.arrayBuffer()));
  const textOf = (words) => words.map(({ word }) => word).join(" ");
  if (format === "json") return { body: { text: textOf(heard) } };
  const sentences = [[]];
  for (const word of heard) {
    if (sentences.at(-1).at(-1)?.word.endsWith(".")) sentences.push([]);
    sentences.at(-1).push(word);
  }
  // As Whisper's do, a segment runs on through the pause after it, and the words have no punctuation.
  const segments = sentences.map((words, index) => ({
    text: ` ${textOf(words)}`,
    start: words[0].start,
    end: sentences[index + 1]?.[0].start ?? words.at(-1).end,
  }));
  const words = heard.map((one) => ({ ...one, word: one.word.replace(/\p{P}/gu, "") }));
  return { body: { text: textOf(heard), segments, ...(grains.includes("word") && { words }) } };
}

/**
 * OpenAI's audio endpoints on loopback. `gives` is what its transcription times: "words", "segments", "text", or
 * nothing where it has no such endpoint. With a `prefix`, it is a server for that use alone, and has no key.
 */
export async function fakeOpenAiAudio(options = {}) {
  const state = { gives: "words", speaks: true, formats: ["mp3", "wav"], ...options };
  const url = await serve(({ path, headers, body }) => {
    const key = headers.authorization?.replace("Bearer ", "");
    if (!state.prefix && key !== KEY)
      return openAiError(401, { code: "invalid_api_key", message: `Incorrect key: ${key}.` });
    if (path === "/v1/audio/transcriptions" && state.gives) return transcription(body, state);
    if (path === "/v1/audio/voices" && state.voices) return { body: { voices: state.voices } };
    if (path !== "/v1/audio/speech" || !state.speaks) return refusal(404, Buffer.from("404 page not found"));
    if (body.model !== "gpt-4o-mini-tts" && body.model !== "kokoro")
      return openAiError(404, { code: "model_not_found", message: `The model ${body.model} has been deprecated.` });
    if (body.input.length > 4096) return openAiError(400, { param: "input", message: "String too long." });
    if (!(state.voices ?? ["alloy", "nova"]).includes(body.voice))
      return openAiError(400, { param: "voice", message: `Invalid value: '${body.voice}'.` });
    if (!state.formats.includes(body.response_format)) return openAiError(400, { param: "response_format" });
    const { wav } = say(body.input, state.sound);
    if (body.response_format === "mp3") return { body: run(["-i", "-", "-f", "mp3", "-"], wav) };
    // A streamed WAV file cannot know its length.
    return { body: wav.fill(0xff, 4, 8).fill(0xff, 40, 44) };
  }, state);
  vi.stubEnv(`${state.prefix ?? "OPENAI"}_BASE_URL`, `${url}/v1`);
  if (!state.prefix) vi.stubEnv("OPENAI_API_KEY", KEY);
  return state;
}
