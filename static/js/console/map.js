// The console's map: open incidents, units that report a position, and the call being taken.
import { createMap, marker } from "../map/base.js";
import { select, selected } from "./board.js";
import { placeOnMap } from "./call_form.js";

const size = document.getElementById("map-size");
export const { map, redraw } = createMap(document.getElementById("map"));
const [moving, taking] = [L.layerGroup().addTo(map), L.layerGroup().addTo(map)];
const CLOSE_UP = 14;
let [drawn, followed, previewed] = [];

function goTo(point) {
  map.setView(point, Math.max(map.getZoom(), CLOSE_UP), { animate: false });
}

function drawMarkers() {
  const { markers } = document.getElementById("markers").dataset;
  if (markers + selected() === drawn) return;
  drawn = markers + selected();
  const { incidents, units } = JSON.parse(markers);
  moving.clearLayers();
  for (const { point, label, tone, title } of units) marker(point, label, `unit ${tone}`, title).addTo(moving);
  for (const { point, label, number, waiting, title } of incidents) {
    const kind = `incident ${waiting ? "warn" : "bad"} ${number === selected() ? "selected" : ""}`;
    marker(point, label, kind, title, 500).on("click", () => select(number)).addTo(moving);
    if (number === selected() && followed !== `${number}${point}`) {
      followed = `${number}${point}`;
      goTo(point);
    }
  }
}

export function resizeMap() {
  size.ariaPressed = String(document.getElementById("map-panel").classList.toggle("large"));
}

document.addEventListener("redrawn", drawMarkers);
document.addEventListener("configured", redraw);

document.addEventListener("previewed", ({ detail: { lat, lon } }) => {
  if (previewed === `${lat},${lon}`) return;
  previewed = `${lat},${lon}`;
  taking.clearLayers();
  if (lat === undefined) return;
  marker([lat, lon], "New", "incident info", "The call being taken", 1000).addTo(taking);
  if (map.getZoom() < CLOSE_UP || !map.getBounds().contains([lat, lon])) goTo([lat, lon]);
});

map.doubleClickZoom.disable();
map.on("click", ({ latlng }) => placeOnMap(Number(latlng.lat.toFixed(5)), Number(latlng.wrap().lng.toFixed(5))));
size.addEventListener("click", resizeMap);
drawMarkers();
