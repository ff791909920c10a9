import type { ReactElement } from "react";
import { isObject } from "../../../core/json.ts";
import { fontStyle } from "../../../page/text/font.ts";
import { useStudio } from "./context.ts";
import { Field } from "./schema-form.tsx";
import { useDraft } from "./use-draft.tsx";

const COLORS = { background: "Background", text: "Text", accent: "Accent" } as const;

export function StylePanel(): ReactElement {
  const { setup, view, lastGood, callTool } = useStudio();
  const { colors, motion, layout, base, logo } = lastGood?.bundle.config.style ?? {};
  const saved = { colors, motion: { pace: motion?.pace }, layout: { scale: layout?.scale } };
  const { value, onChange, notice } = useDraft(saved, (style) => ({ op: "set", style }));
  const field = (group: string, key: string, name: string, schema: Record<string, unknown>): ReactElement => {
    const groupValues = isObject(value[group]) ? value[group] : {};
    const change = (next: unknown, done: boolean): void =>
      onChange({ ...value, [group]: { ...groupValues, [key]: next } }, done);
    return <Field key={key} name={name} schema={schema} value={groupValues[key]} onChange={change} />;
  };
  const choose = (style: string): void => {
    const edits = [{ op: "set", style }, ...(logo ? [{ op: "set", style: { logo } }] : [])];
    void callTool("edit_video", { edits, revision: view.revision });
  };
  return (
    <>
      <div className="gallery">
        {Object.entries(setup.styles).map(([name, { colors, fonts, shape, description }]) => (
          <button
            type="button"
            key={name}
            className="tile"
            title={description}
            aria-label={name}
            aria-pressed={name === base}
            onClick={() => choose(name)}
          >
            <span
              className="sample"
              style={{ ...fontStyle(fonts.display, 21), background: colors.background, color: colors.text }}
            >
              {name.charAt(0).toUpperCase() + name.slice(1)}
              <i style={{ background: colors.accent, borderRadius: shape.radius / 4 }} />
            </span>
          </button>
        ))}
      </div>
      <h3>Adjust</h3>
      {notice}
      <div className="pair">
        {Object.entries(COLORS).map(([key, name]) => field("colors", key, name, { type: "string", format: "color" }))}
        {field("motion", "pace", "Pace", { type: "number" })}
        {field("layout", "scale", "Size of overlays", { type: "number" })}
      </div>
    </>
  );
}
