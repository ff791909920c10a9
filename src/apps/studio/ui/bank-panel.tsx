import { ChevronLeft } from "lucide";
import { type ReactElement, useState } from "react";
import type { SceneInfo } from "../../../core/protocol/page-api.ts";
import { useStudio } from "./context.ts";
import { withoutFiles } from "./form-values.ts";
import { Fields } from "./schema-form.tsx";
import { ToolButton } from "./widgets.tsx";

function NewScene({
  scene: { type, role, description, use, example, props: schema },
  onClose,
}: {
  scene: SceneInfo;
  onClose: () => void;
}): ReactElement {
  const { view, lastGood, playhead, selected, select, openTab, callTool } = useStudio();
  const [props, setProps] = useState(() => withoutFiles(example, schema));
  const after = lastGood?.bundle.clips[selected ?? ""]?.role === "scene" ? selected : undefined;

  const add = async (kind: "scene" | "overlay"): Promise<void> => {
    const start = Math.floor((10 * playhead.position.frame) / playhead.fps) / 10;
    const edit = kind === "scene" ? { scene: { type, props }, after } : { overlay: { type, start, props } };
    type Added = { id: string; start: number; duration: number };
    const saved = await callTool<{ timeline: Record<"scenes" | "overlays", Added[]> }>("edit_video", {
      edits: [{ op: "add", ...edit }],
      revision: view.revision,
    });
    if (!saved) return;
    select(saved.timeline[`${kind}s`].find(({ id }) => !lastGood?.bundle.clips[id])?.id, true);
    openTab("Scene");
    onClose();
  };
  return (
    <>
      <div className="row">
        <ToolButton icon={ChevronLeft} label="Back to the bank" onClick={onClose} autoFocus />
        <h2>{type}</h2>
      </div>
      <img className="still" src={`/pictures/${type}`} alt="" />
      <p>{description}</p>
      <p className="quiet">{use}</p>
      <div className="row">
        {role !== "overlay" && (
          <button type="button" className="primary" onClick={() => add("scene")}>
            <span className="clipped">{after ? `Add after ${after}` : "Add at the end"}</span>
          </button>
        )}
        {role !== "scene" && (
          <button type="button" className={role === "overlay" ? "primary" : ""} onClick={() => add("overlay")}>
            Lay over this moment
          </button>
        )}
      </div>
      <Fields schema={schema} value={props} onChange={setProps} />
    </>
  );
}

export function BankPanel(): ReactElement {
  const { setup } = useStudio();
  const [query, setQuery] = useState("");
  const [chosen, choose] = useState<SceneInfo>();
  if (chosen) return <NewScene scene={chosen} onClose={() => choose(undefined)} />;
  const words = query.toLowerCase().split(/\s+/);
  const matches = setup.scenes.filter(({ type, role, description, use, keywords }) => {
    const text = [type, role, description, use, ...keywords].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  });
  return (
    <>
      <input
        type="search"
        aria-label="Search the bank"
        placeholder={`Search ${setup.scenes.length} scenes`}
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      <div className="gallery">
        {matches.map((scene) => (
          <button
            type="button"
            key={scene.type}
            className="tile"
            title={scene.description}
            onClick={() => choose(scene)}
          >
            <img className="still" src={`/pictures/${scene.type}`} alt="" loading="lazy" />
            {scene.type}
          </button>
        ))}
      </div>
      {matches.length === 0 && <p className="quiet">No scene matches that.</p>}
    </>
  );
}
