const DEFAULT_TIMEOUT_SECONDS = 180;

/** A variable of the environment. Clients' settings pass an empty one for a field that was left blank. */
export function setting(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}

/** How long any provider may take over one request. */
export function timeoutSeconds(): number {
  const given = Number(setting("SCENEWRIGHT_MODEL_TIMEOUT"));
  return given > 0 ? given : DEFAULT_TIMEOUT_SECONDS;
}
