/** Where an error comes from, which is also who can put it right. */
export type Fault =
  /** The caller's arguments, manifest, files or scene code. */
  | "input"
  /** A setting, key or optional package that the caller's request needs. */
  | "setup"
  /** The browser, ffmpeg, the disk or Scenewright itself. It says nothing about the video. */
  | "machine"
  /** Another service, such as a model, a voice, Redis or a bucket. */
  | "provider"
  /** Nobody: the work was stopped, or this only reports on another error. */
  | "none";

/** All that any part of the program needs to know about an error code. */
export interface ErrorKind {
  meaning: string;
  fault: Fault;
  /** The same call may succeed if it is made again. */
  retryable: boolean;
  /** The calls right after this one would fail in the same way, so a batch stops instead of trying its other rows. */
  stopsBatch: boolean;
  exitStatus: 1 | 2 | 130;
  httpStatus: 400 | 401 | 403 | 404 | 409 | 413 | 422 | 429 | 500 | 507;
}

function kindOf(fault: Fault, defaults: Partial<ErrorKind> = {}) {
  return (meaning: string, overrides: Partial<ErrorKind> = {}): ErrorKind => ({
    meaning,
    fault,
    retryable: false,
    stopsBatch: false,
    exitStatus: 1,
    httpStatus: 422,
    ...defaults,
    ...overrides,
  });
}

const input = kindOf("input");
const setup = kindOf("setup");
const machine = kindOf("machine", { httpStatus: 500 });
const provider = kindOf("provider");
const none = kindOf("none");

/** Every error code. They are public, so none is ever renamed. docs/reference/error-codes.md is made from this table. */
export const ERROR_CODES = {
  // Arguments and manifests
  usage: input("The command or one of its flags is wrong.", { exitStatus: 2 }),
  missing: input("A required value is missing."),
  "wrong-type": input("A value has the wrong type."),
  "invalid-value": input("A value has the right type, but is not valid."),
  "invalid-props": input("A scene refused props that fit its schema, such as a trim past the end of its file."),
  "out-of-range": input("A number, length or time is too large or too small."),
  conflict: input("Two values cannot be given together."),
  "unknown-key": input("An object has a key that is not known there."),
  "unknown-value": input("A value is not one of the choices."),
  "unknown-id": input("Nothing in the video has this id."),
  "unknown-scene": input("There is no scene of this type."),
  "unknown-style": input("There is no style of this name."),
  "unknown-font": input("There is no bundled font of this name."),
  "unknown-backdrop": input("There is no backdrop of this name."),
  "unknown-transition": input("There is no transition of this name."),
  "unknown-look": input("There is no caption look of this name."),
  "unknown-variable": input("A placeholder or condition names a variable that is not declared."),
  "unknown-preference": input("There is no preference with this key."),
  "duplicate-id": input("Two entries have the same id."),
  "empty-video": input("The video has no scene or overlay."),
  "bad-time": input("A time cannot be read, or is too short."),
  "bad-range": input("A range cannot be read, or lies outside the video."),
  "circular-time": input("A time depends on itself."),
  "too-long": input("The video is longer than the limit."),
  "too-large": input("A file or value is larger than its limit."),
  "too-deep": input("Values nest deeper than the limit."),
  "too-many": input("A workspace already has as many keys or webhooks as it may."),

  // Files
  "not-found": input("There is no such file, folder, route or record.", { httpStatus: 404 }),
  "not-a-file": input("The path names a folder or a device."),
  "not-a-folder": input("A file is where a folder should be."),
  "name-too-long": input("The file name is too long for the disk."),
  "bad-path": input("The path cannot be used."),
  "bad-encoding": input("The text's encoding cannot be read.", { httpStatus: 400 }),
  "bad-json": input("The text is not JSON.", { httpStatus: 400 }),
  "bad-toml": input("A client's settings file is not TOML."),
  "bad-archive": input("A zip file is damaged."),
  "unsafe-archive": input("A zip file holds a link, or a path outside its own folder."),
  "bad-pack": input("The zip file is not a pack, or a newer release wrote it."),
  "is-pack": input("A pack cannot be edited until it is unpacked."),
  "outside-pack": input("A pack names a file or address outside itself."),
  "asset-missing": input("A file that the video uses does not exist."),
  "asset-unreadable": input("A file that the video uses cannot be decoded."),
  "asset-changed": input("A file changed during the render.", { retryable: true }),
  "download-failed": input("A URL could not be fetched."),
  "private-address": input("A URL leads to a private address, which is not allowed here."),
  "bad-cutout": input("The footage's background cannot be removed in the way that was asked for."),
  "bad-captions": input("A subtitle file or transcript cannot be read."),
  "no-permission": setup("The file or folder may not be read or written.", { httpStatus: 500 }),
  "file-busy": none("Another program or call holds the file.", { retryable: true, httpStatus: 409 }),

  // Projects and outputs
  "video-not-found": input("There is no manifest at this path.", { httpStatus: 404 }),
  "video-exists": input("A manifest exists at this path already.", { httpStatus: 409 }),
  "stale-revision": input("The video changed after the caller read it.", { httpStatus: 409 }),
  "unknown-revision": input("The history has no such revision."),
  "unsound-revision": input(
    "The revision to restore, or the narration's new lengths, would leave a video that cannot be rendered.",
  ),
  "nothing-to-undo": input("The video is in its first state."),
  "notes-unreadable": input("The notes are damaged, or a newer release wrote them."),
  "bad-output": input("The output's name or format cannot be used."),
  "output-exists": input("The output would replace a file of another kind."),
  "output-in-use": input("A PNG sequence would replace a folder that holds other files."),
  "output-is-input": input("The output would replace one of the video's own files."),
  "bad-reel": input("The player was given something that is not a reel that it can play."),
  "needs-export": input("The player cannot prepare this manifest in a browser."),

  // Scene code
  "scene-compile": input("A custom scene does not compile."),
  "scene-error": input("A scene threw an error, or gave a result that cannot be used."),
  "scene-cancelled": input("A scene called `cancelRender`."),
  "scene-timeout": input("A scene did not finish loading in time."),
  "scene-stuck": input("A scene ran for too long without a pause."),
  "scene-memory": input("A scene used too much memory."),
  "scene-network": input("A scene tried to reach the network."),
  "scene-unsettled": input("A scene keeps changing within one frame."),
  "scene-exists": input("A scene of this name exists already."),
  "edit-not-found": input("The text to replace is not in the scene's code."),
  "edit-ambiguous": input("The text to replace is in the scene's code more than once."),

  // Tables and batches
  "bad-rows": input("The file is not a table that can be read."),
  "bad-csv": input("A CSV file is malformed."),
  "bad-cell": input("A cell holds a spreadsheet error, such as #N/A."),
  "ambiguous-number": input("A cell's decimal mark could be a comma or a point."),
  "no-header": input("The table has no header row."),
  "no-rows": input("The table has no rows."),
  "not-a-row": input("The table's last line looks like a total or a note."),
  "missing-column": input("No column fills a required variable."),
  "no-variables": input("The video has no variables for rows to fill."),
  "name-collision": input("Two rows would be written to the same file."),

  // Generation and speech
  "bad-brief": input("The brief does not say enough to make the video."),
  "bad-source": input("The source is not a kind of file that can be read."),
  "empty-source": input("The source holds nothing that a scene could show."),
  "story-exists": input("The project holds a story that was made from something else."),
  "healing-failed": input("The model's change still failed after its repairs, and was rolled back."),
  "no-narration": input("No scene has narration."),
  "no-words": input("There are no words to make captions from."),
  "not-in-recording": input("A scene's narration cannot be found in the recording."),
  silent: input("A recording or a spoken line holds only silence."),
  "unknown-provider": input("There is no speech provider of this name."),
  "unknown-voice": input("The provider has no such voice."),
  "no-model": setup("This needs a language model, and none is configured."),
  "no-voice": setup("The voice's key or package is missing.", { stopsBatch: true }),
  "no-transcriber": setup("Transcribing needs a provider's key."),
  "model-missing": setup("The optional package that cuts out people is not installed."),
  "model-auth": setup("The provider refused the key.", { stopsBatch: true }),
  "model-not-found": setup("The provider has no model of this name."),
  "model-quota": provider("The provider's quota or credit is used up.", { stopsBatch: true }),
  "model-unreachable": provider("The provider does not answer.", { retryable: true, stopsBatch: true }),
  "model-rate-limited": provider("The provider is limiting requests.", { retryable: true }),
  "model-timeout": provider("The provider took too long.", { retryable: true }),
  "model-failed": provider("The provider answered with an error.", { retryable: true }),
  "model-invalid": provider("The model's replies did not fit the schema.", { retryable: true }),
  "model-truncated": provider("The model's reply was cut off at its length limit."),
  "model-refused": provider("The model refused the request."),
  "image-refused": provider("The image model refused the picture."),
  "voice-failed": provider("The offline voice stopped.", { retryable: true }),

  // This machine
  "browser-missing": machine("No browser was found.", { stopsBatch: true }),
  "browser-too-old": machine("The browser is older than the oldest that works.", { stopsBatch: true }),
  "browser-failed": machine("The browser did not start or run.", { retryable: true, stopsBatch: true }),
  "browser-died": machine("The browser's page crashed.", { retryable: true }),
  "ffmpeg-missing": machine("No ffmpeg that can do this was found.", { stopsBatch: true }),
  "ffmpeg-incomplete": machine("ffmpeg was built without a library that is needed."),
  "ffmpeg-failed": machine("ffmpeg ended with an error.", { retryable: true }),
  "ffmpeg-killed": machine("ffmpeg was killed, often for lack of memory.", { retryable: true }),
  "disk-full": machine("The disk is full.", { stopsBatch: true, httpStatus: 507 }),
  internal: machine("An unexpected error in Scenewright or its surroundings.", { retryable: true }),
  "output-invalid": machine("The encoded file failed verification, and was not kept.", { httpStatus: 422 }),
  "bad-setting": setup("An environment variable has a value that cannot be used.", { stopsBatch: true }),
  "node-too-old": setup("This Node is older than the oldest that works."),
  "cache-unwritable": setup("The cache folder cannot be written."),
  "port-unavailable": setup("The port cannot be listened on."),
  "unknown-client": input("There is no MCP client of this name."),
  "no-client": setup("No MCP client was found on this machine."),

  // Jobs, the service and workers
  cancelled: none("The work was cancelled.", { stopsBatch: true, exitStatus: 130 }),
  "job-interrupted": none("The process that ran the job ended.", { retryable: true, stopsBatch: true }),
  "job-not-found": input("There is no job with this id.", { httpStatus: 404 }),
  "jobs-unavailable": setup("The job records cannot be opened."),
  offline: none("The studio's server does not answer.", { retryable: true }),
  unauthorised: input("The API key is missing, unknown or revoked.", { httpStatus: 401 }),
  forbidden: input("The request came from another site, or by another host name.", { httpStatus: 403 }),
  "outside-workspace": input("The path is outside the caller's workspace.", { httpStatus: 403 }),
  "idempotency-conflict": input("The idempotency key was used for another request.", { httpStatus: 409 }),
  "body-too-large": input("The request is larger than the limit.", { httpStatus: 413 }),
  "rate-limited": input("The key has made too many requests.", { retryable: true, httpStatus: 429 }),
  "queue-full": input("The workspace has too many unfinished jobs.", { retryable: true, httpStatus: 429 }),
  "unknown-tool": input("A stored job names a tool that this release does not have."),
  "key-exists": input("An API key of this name exists already."),
  "no-keys": setup("The service has no API keys, so it will not listen beyond this machine."),
  "wrong-secret": setup("The stored keys were encrypted with another secret."),
  "store-busy": setup("Another server is using the data folder."),
  "store-unavailable": setup("The service's records cannot be opened."),
  "queue-unreachable": provider("Redis does not answer.", { retryable: true }),
  "bucket-failed": provider("The bucket cannot be used.", { retryable: true }),
  "parcel-lost": provider("A file of the render is missing from the bucket."),
  "farm-failed": provider("The workers could not finish the render.", { retryable: true }),

  // These follow another problem in the same error, and say what became of the work.
  "not-saved": none("Nothing was changed."),
  "video-saved": none("The video was saved before the failure."),
  "story-saved": none("The story and what was paid for are saved, so another run continues from there."),
  "tokens-used": none("The model had used these tokens before the failure."),
  attempt: none("One of the repairs that the model tried."),
} satisfies Record<string, ErrorKind>;

export type ErrorCode = keyof typeof ERROR_CODES;

const KINDS = new Map<string, ErrorKind>(Object.entries(ERROR_CODES));

/** A code that is not in the table, such as that of a layout finding, counts as a fault of the input. */
export function errorKind(code: string): ErrorKind {
  return KINDS.get(code) ?? input("");
}
