import { type ReactElement, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import type { StudioSetup } from "../view.ts";
import { hashParams, post, problemsOf } from "./api.ts";
import { VideoEditor } from "./video-editor.tsx";
import { Problems } from "./widgets.tsx";

function VideoList(): ReactElement {
  const [videos, setVideos] = useState<{ video: string; title?: string; changed: string }[]>();
  useEffect(() => void post<{ videos: typeof videos }>("tools/get_video").then((list) => setVideos(list.videos)), []);
  return (
    <main className="welcome stack">
      <h1 className="greeting">Your videos</h1>
      {videos?.length === 0 && (
        <p className="quiet">There are none yet. Ask your agent for one, or run `scenewright studio FILE`.</p>
      )}
      {videos?.map(({ video, title, changed }) => (
        <a className="card" key={video} href={`#${new URLSearchParams({ ...Object.fromEntries(hashParams), video })}`}>
          <b>{title ?? "Untitled"}</b>
          <span className="quiet">
            {new Date(changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })} · {video}
          </span>
        </a>
      ))}
    </main>
  );
}

addEventListener("hashchange", () => location.reload());
// After a click with the mouse, Space should play, and not press the same button again.
addEventListener("click", ({ detail }) => {
  const focused = document.activeElement;
  if (detail > 0 && focused instanceof HTMLButtonElement && !focused.closest("dialog")) focused.blur();
});
document.documentElement.dataset.theme = localStorage.getItem("theme") ?? "";

const root = createRoot(document.body.appendChild(document.createElement("div")));
try {
  const [setup, runtime] = await Promise.all([
    post<StudioSetup>("setup"),
    fetch("/stage.js").then((response) => response.text()),
  ]);
  for (const { family, url, ...descriptors } of setup.faces.filter(({ url }) => /-latin-(?!ext)/.test(url)))
    document.fonts.add(new FontFace(family, `url(${url})`, { ...descriptors, display: "swap" }));
  const video = hashParams.get("video") ?? setup.video;
  root.render(video ? <VideoEditor setup={setup} runtime={runtime} video={video} /> : <VideoList />);
} catch (error) {
  root.render(
    <main className="welcome">
      <Problems problems={problemsOf(error)} />
    </main>,
  );
}
