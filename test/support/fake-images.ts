import { json } from "node:stream/consumers";
import { failure, KEY } from "./fake-model.ts";
import { noise } from "./media.ts";

const MODELS = ["gpt-image-2.6-flare", "gpt-image-2.6-sunburst"];
const FIELDS = ["model", "prompt", "size", "quality", "output_format", "background", "n"];
const SIZES = ["1024x1024", "1536x1024", "1024x1536", "auto"];

export const MODERATED = failure(400, {
  type: "image_generation_user_error",
  code: "moderation_blocked",
  message: "Your request was rejected by the safety system.",
});

function faultIn(body) {
  const stray = Object.keys(body).find((field) => !FIELDS.includes(field));
  if (stray)
    return failure(400, { param: stray, code: "unknown_parameter", message: `Unknown parameter: '${stray}'.` });
  if (!MODELS.includes(body.model))
    return failure(404, { code: "model_not_found", message: `The model '${body.model}' does not exist.` });
  if (!body.prompt || body.prompt.length > 32_000) return failure(400, { param: "prompt", message: "Invalid prompt." });
  if (!SIZES.includes(body.size)) return failure(400, { param: "size", message: `Invalid size '${body.size}'.` });
  return undefined;
}

/**
 * /images/generations with its documented rules, as `routes` for fakeModel. `script` gives the answers to valid requests
 * in turn: nothing for an image, a `failure`, or `{ data }`. `paid` holds each request that got an image.
 */
export function fakeImages(script = []) {
  const paid = [];
  const handle = async (request, response) => {
    const send = ({ status, headers, body }) =>
      response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
    const body = await json(request);
    if (request.headers.authorization !== `Bearer ${KEY}`) return send(failure(401, { code: "invalid_api_key" }).http);
    const reply = faultIn(body) ?? script.shift();
    if (reply) return send(reply.http ?? { status: 200, body: { created: 1, ...reply } });
    paid.push(body);
    // The shape that was asked for, at a sixth of the size, as 180×320 is of a Short.
    const [width, height] = body.size.split("x").map((side) => Math.round(Number(side) / 6));
    const png = await noise(width, height)
      .modulate({ hue: 40 * paid.length })
      .png()
      .toBuffer();
    return send({ status: 200, body: { created: 1, data: [{ b64_json: png.toString("base64") }] } });
  };
  return { paid, routes: { "/v1/images/generations": handle } };
}
