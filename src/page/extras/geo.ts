// Maps, as `scenewright/scene/geo`. The outlines are Natural Earth's, at 1:50 million, and in the public domain.
export { isCountry } from "./map/countries.ts";
export { placeLabels } from "./map/labels.ts";
export { fitMap, type MapOptions, type MapView, type Place } from "./map/view.ts";
