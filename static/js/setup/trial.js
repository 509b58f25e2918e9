// Trying a move-up policy: the units of its type stand on a map, and a click takes one away or brings it back.
import { createMap, marker } from "../map/base.js";
import { gapLayer } from "../map/gaps.js";

const form = document.getElementById("row-form");
const APART = 20;
let units, drawGaps;

function drawUnits() {
  const type = form.elements.unit_type.value;
  const housed = new Map();
  units.clearLayers();
  for (const box of form.querySelectorAll("[name=away]")) {
    const point = JSON.parse(box.dataset.point);
    box.parentElement.hidden = box.disabled = !JSON.parse(box.dataset.types).includes(type);
    if (box.disabled || !point) continue;
    housed.set(box.dataset.point, (housed.get(box.dataset.point) ?? 0) + 1);
    const [label, tone] = box.checked ? [`${box.value} away`, "bad"] : [box.value, "good"];
    const pin = marker(point, label, `unit ${tone}`, `Take ${box.value} away, or bring it back`, 500);
    pin.options.icon.options.iconAnchor = [0, APART * housed.get(box.dataset.point)];
    pin.on("click", () => box.click()).addTo(units);
  }
}

form.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target.id === "trial") {
    const { map } = createMap(document.getElementById("trial-map"));
    [units, drawGaps] = [L.layerGroup().addTo(map), gapLayer(map)];
    drawUnits();
    form.addEventListener("input", drawUnits);
  } else if (target.id === "trial-result") drawGaps(target.querySelector("[data-gaps]"));
});
