import { messageOf, type Problem, ScenewrightError } from "../../../core/errors/problem.ts";

/** It stays in the address, which the browser sends to no server, so that a reload keeps it. */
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
