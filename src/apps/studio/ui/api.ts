import { messageOf, type Problem, ScenewrightError } from "../../../core/errors/problem.ts";

/** The URL's fragment holds the token and the video. A reload keeps it, and the browser never sends it to a server. */
export const hashParams = new URLSearchParams(location.hash.slice(1));
export const token = hashParams.get("token") ?? "";

export function problemsOf(error: unknown): Problem[] {
  if (error instanceof ScenewrightError) return error.problems;
  return [
    {
      code: "offline",
      path: "",
      message: `the studio's server did not answer: ${messageOf(error)}.`,
      hint: "Run `scenewright studio` again.",
    },
  ];
}

/** Calls a route under /api. Throws a `ScenewrightError` with the server's problems if it fails. */
export async function post<Result>(route: string, body: unknown = {}, signal?: AbortSignal): Promise<Result> {
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  const response = await fetch(`/api/${route}`, { method: "POST", headers, body: JSON.stringify(body), signal });
  const answer = await response.json();
  if (!response.ok) throw new ScenewrightError(answer.error.problems);
  return answer;
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
