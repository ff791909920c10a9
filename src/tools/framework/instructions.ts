/** How to work with the tools. MCP clients get it at the handshake, and `--llms` opens with it. */
export const INSTRUCTIONS = `Scenewright makes finished motion graphics and videos from a manifest of ready-designed scenes. You direct; the scenes handle layout, type and motion.

1. infer_style with the user's own words about the look (and their logo, if any). Use the style that it returns as it is.
2. list_scenes to choose scenes, then list_scenes with their types for the props. Only if none fits, write_scene.
3. create_video. For something that goes over the user's footage, give overlays alone: the video is then transparent. From a document or a data file, generate_video does steps 1 to 3 in one call, and in story mode turns a script into a narrated short. make_captions captions a clip.
4. If scenes have narration, narrate_video. Then preview_video, and look. Mend its findings and what you see with edit_video. Show the user.
5. render_video, or render_batch for one output a row of data. If any call answers with a job id, call get_job until that is completed.
6. record_feedback when the user approves or rejects it, so that the next video starts nearer to their taste.

Keep text short, with one idea a scene. Leave durations out unless the user asks for a length. Use at most two kinds of transition. Give absolute paths. An error names the place and the fix: follow its hint. The resources under scenewright://guides/ cover the workflow, directing and writing scenes.`;
