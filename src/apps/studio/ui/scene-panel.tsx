import { ArrowLeft, ArrowRight, Trash2 } from "lucide";
import type { ReactElement } from "react";
import type { JsonObject } from "../../../core/json.ts";
import { useStudio } from "./context.ts";
import { Field, Fields } from "./schema-form.tsx";
import { useDraft } from "./use-draft.tsx";
import { ToolButton } from "./widgets.tsx";

const TIME_TYPES = ["number", "string"];

function EntryForm({ id }: { id: string }): ReactElement | undefined {
  const { setup, lastGood, callTool } = useStudio();
  const { value, onChange, notice } = useDraft(lastGood?.entries[id] ?? {}, (patch) => ({
    ...patch,
    op: "update",
    id,
  }));
  const clip = lastGood?.bundle.clips[id];
  if (!lastGood || !clip) return undefined;
  const { scenes, overlays, fps } = lastGood.bundle.timeline;
  const info = lastGood.custom[clip.type] ?? setup.scenes.find(({ type }) => type === clip.type);
  const siblings = (clip.role === "scene" ? scenes : overlays).map((placed) => placed.id);
  const [before, after] = [-1, 1].map((offset) => siblings[siblings.indexOf(id) + offset]);
  const edit = (change: JsonObject) => () =>
    void callTool("edit_video", { edits: [{ ...change, id }], revision: lastGood.revision });
  const field = (key: string, name: string, schema: JsonObject): ReactElement => (
    <Field
      name={name}
      schema={schema}
      value={value[key]}
      onChange={(next, done) => onChange({ ...value, [key]: next }, done)}
    />
  );
  const transition = { enum: setup.transitions, type: "string", default: "cut" };
  const direction = { type: "string", enum: ["left", "right", "up", "down"] };
  const transitions = {
    anyOf: [
      transition,
      {
        type: "object",
        required: ["type"],
        properties: { type: transition, duration: { type: TIME_TYPES }, direction },
      },
    ],
  };
  return (
    <>
      <div className="row">
        <h2 className="clipped">{id}</h2>
        {id !== clip.type && <span className="tag">{clip.type}</span>}
        <span className="spring" />
        <ToolButton
          icon={ArrowLeft}
          label={clip.role === "scene" ? "Move earlier" : "Move beneath"}
          disabled={!before}
          onClick={edit({ op: "move", before })}
        />
        <ToolButton
          icon={ArrowRight}
          label={clip.role === "scene" ? "Move later" : "Move above"}
          disabled={!after}
          onClick={edit({ op: "move", after })}
        />
        <ToolButton icon={Trash2} label="Remove" onClick={edit({ op: "remove" })} />
      </div>
      {notice}
      {info && (
        <Fields
          key={clip.type}
          schema={info.props}
          value={value.props}
          onChange={(props, done) => onChange({ ...value, props }, done)}
        />
      )}
      <h3>Timing</h3>
      <div className="pair">
        {clip.role === "overlay" && field("start", "Start", { type: TIME_TYPES, default: 0 })}
        {field("duration", "Duration", { type: TIME_TYPES, default: `${(clip.frames / fps).toFixed(1)} s` })}
        {clip.role === "scene" && field("transition", "Transition in", { ...transitions, default: "cut" })}
      </div>
      {clip.role === "scene" &&
        field("narration", "Narration", {
          anyOf: [{ type: "string" }, { type: "object", properties: { text: { type: "string" } } }],
        })}
      {value.narration !== undefined && (
        <button type="button" onClick={() => void callTool("narrate_video", {}, () => "The narration is up to date.")}>
          Speak new lines
        </button>
      )}
    </>
  );
}

export function ScenePanel(): ReactElement {
  const { selected } = useStudio();
  return selected ? (
    <EntryForm key={selected} id={selected} />
  ) : (
    <p className="quiet">The scenes show here once the video has no problems.</p>
  );
}
