// Uncovered areas on a map, each with how far its nearest unit is.
import { marker } from "./base.js";

// Returns a function that draws them from an element's data-gaps.
export function gapLayer(map) {
  const layer = L.layerGroup().addTo(map);
  let drawn;
  return ({ dataset: { gaps } }) => {
    if (gaps === drawn) return;
    drawn = gaps;
    layer.clearLayers();
    for (const { point, label, title } of JSON.parse(gaps)) marker(point, label, "gap warn", title, -100).addTo(layer);
  };
}
