import type { z } from "zod";
import { attempt, fail, formatProblem, type Problem, ScenewrightError } from "../../core/errors/problem.ts";
import { inputSchema } from "../../core/model/json-schema.ts";
import { validate } from "../../core/model/validate.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import type { Task } from "../../platform/process/task.ts";
import type { LanguageModel, ModelMessage } from "./model.ts";
import { renderPrompt } from "./prompts.ts";
import { redact } from "./redact.ts";
import { dropNullPlaceholders, strictSchema } from "./strict-schema.ts";

const MAX_REPLIES = 3;

export interface ModelUsage {
  model: string;
  requests: number;
  inputTokens: number;
  outputTokens: number;
}

interface ModelQuestion<Schema extends z.ZodType> {
  name: string;
  text: string;
  schema: Schema;
  image?: string;
}

/** The requests that one operation makes to a language model, and the tokens that they use. */
export class ModelSession {
  readonly usage: ModelUsage;

  constructor(
    private readonly model: LanguageModel,
    readonly task: Task,
  ) {
    this.usage = { model: model.name, requests: 0, inputTokens: 0, outputTokens: 0 };
  }

  /**
   * Asks for JSON that matches `schema`. The reply is validated here, whatever the server promises, and an invalid one
   * is sent back to the model with its errors. The result is as the model wrote it, with no defaults filled in.
   */
  async ask<Schema extends z.ZodType>({ name, text, schema, image }: ModelQuestion<Schema>): Promise<z.input<Schema>> {
    const json = inputSchema(schema);
    const strict = strictSchema(json);
    const opening: ModelMessage[] = [
      { role: "system", text: renderPrompt("system") },
      { role: "user", text, image },
    ];
    let messages: ModelMessage[] = opening;
    let problems: Problem[] = [];
    for (let count = 0; count < MAX_REPLIES; count++) {
      const reply = await this.model.complete({ messages, schema: { name, json: strict } }, this.task.signal);
      this.usage.requests++;
      this.usage.inputTokens += reply.tokens.input;
      this.usage.outputTokens += reply.tokens.output;
      if (reply.refusal)
        fail(
          "model-refused",
          "",
          `the model refused: ${redact(reply.refusal).slice(0, 400)}`,
          "Change the brief, or write the manifest with create_video.",
        );

      problems = reply.truncated
        ? [
            {
              code: "model-truncated",
              path: "",
              message: "the reply was cut off at the model's length limit.",
              hint: "Write less.",
            },
          ]
        : [];
      const value = reply.truncated
        ? undefined
        : attempt(problems, () => dropNullPlaceholders(json, parseJson(extractJson(reply.text), "reply")));
      if (problems.length === 0 && conforms(schema, value, problems)) return value;
      const correction = renderPrompt("reply-again", {
        errors: problems.map(formatProblem).join("\n"),
        schema: JSON.stringify(strict),
      });
      messages = [
        ...opening,
        { role: "assistant", text: reply.truncated ? `${reply.text.slice(0, 200)}…` : reply.text || "(nothing)" },
        { role: "user", text: correction },
      ];
    }
    const code = problems[0]?.code === "model-truncated" ? "model-truncated" : "model-invalid";
    const hint =
      code === "model-truncated"
        ? "Ask for a shorter video, or raise the server's output limit."
        : "Try again, or set SCENEWRIGHT_MODEL to a stronger model. The last reply's faults follow.";
    throw new ScenewrightError([
      { code, path: "", message: `the model gave no usable ${name} in ${MAX_REPLIES} replies.`, hint },
      ...problems,
    ]);
  }

  /** Runs `work`. If it fails, the error also says how many tokens had been used. */
  async withUsageInErrors<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      const { requests, inputTokens, outputTokens } = this.usage;
      if (!(error instanceof ScenewrightError) || requests === 0 || this.task.signal.aborted) throw error;
      const message = `${requests} ${requests === 1 ? "request" : "requests"} used ${inputTokens} input and ${outputTokens} output tokens.`;
      throw new ScenewrightError([
        ...error.problems.slice(0, 30),
        { code: "tokens-used", path: "", message, hint: "Nothing was saved." },
      ]);
    }
  }
}

function conforms<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  problems: Problem[],
): value is z.input<Schema> {
  attempt(problems, () => validate(schema, value));
  return problems.length === 0;
}

/**
 * Finds the JSON object in a reply. A server that ignores the schema may wrap it in reasoning, a code fence or prose.
 */
function extractJson(text: string): string {
  const answer = text.replace(/^\s*<think>[\s\S]*?<\/think>/, "");
  const start = answer.indexOf("{");
  const end = answer.lastIndexOf("}");
  return start >= 0 && end > start ? answer.slice(start, end + 1) : answer;
}
