import { defineBackdrop } from "scenewright/scene";

export default defineBackdrop({ description: "The background colour alone.", component: () => null });
