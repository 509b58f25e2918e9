// Trying a move-up policy: the units of its type stand on a map, and a click takes one away or brings it back.
import { createMap, marker } from "../map/base.js";
import { gapLayer } from "../map/gaps.js";

const form = document.getElementById("row-form");
const [WIDE, HIGH] = [52, 20];
let map, units, drawGaps;

// Each unit stands above its station, and higher still where it would hide another.
function freeSpot(point, taken) {
  const spot = map.latLngToLayerPoint(point);
  do spot.y -= HIGH;
  while (taken.some(({ x, y }) => Math.abs(x - spot.x) < WIDE && Math.abs(y - spot.y) < HIGH));
  taken.push(spot);
  return map.layerPointToLatLng(spot);
}

function drawUnits() {
  const taken = [];
  units.clearLayers();
  for (const box of form.querySelectorAll("[name=away]")) {
    const point = JSON.parse(box.dataset.point);
    box.parentElement.hidden = box.disabled = !JSON.parse(box.dataset.types).includes(form.elements.unit_type.value);
    if (box.disabled || !point) continue;
    const [label, tone] = box.checked ? [`✕ ${box.value}`, "bad"] : [box.value, "good"];
    const spot = freeSpot(point, taken);
    L.polyline([point, spot], { className: "area", interactive: false }).addTo(units);
    marker(spot, label, `unit ${tone}`, `Take ${box.value} away, or bring it back`, 500)
      .on("click", () => box.click())
      .addTo(units);
  }
}

function showOwnStations() {
  const own = [...form.querySelectorAll("[name=away]")].filter((box) => box.dataset.agency === form.elements.agency.value);
  const points = own.map((box) => JSON.parse(box.dataset.point)).filter(Boolean);
  if (points.length) map.fitBounds(points, { padding: [120, 120], maxZoom: 11, animate: false });
}

form.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target.id === "trial") {
    const made = createMap(document.getElementById("trial-map"));
    ({ map } = made);
    [units, drawGaps] = [L.layerGroup().addTo(map), gapLayer(map)];
    made.ready.then(showOwnStations).then(drawUnits);
    map.on("zoomend", drawUnits);
    form.addEventListener("input", drawUnits);
  } else if (target.id === "trial-result") drawGaps(target.querySelector("[data-gaps]"));
});
