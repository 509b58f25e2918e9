// The map of all areas: marks overlaps and gaps, and tries the point that is clicked.
import { createMap, marker, text } from "../map/base.js";
import { ask } from "../requests.js";

const MOST_NAMED = 80;
const MOST_IN_LEGEND = 12;

const { map, ready } = createMap(document.getElementById("territory"), { areas: false });
const owners = JSON.parse(document.getElementById("owners").textContent);
const form = document.getElementById("try");
const pin = L.layerGroup().addTo(map);

// A pane of their own keeps flaws above the areas, which arrive later.
map.createPane("flaws").style.zIndex = 450;
const flaws = JSON.parse(document.getElementById("flaws").textContent).map(({ kind, ground }) =>
  L.geoJSON(ground, { className: `flaw ${kind}`, interactive: false, pane: "flaws" }).addTo(map),
);

map.on("click", ({ latlng }) => {
  form.elements.at.value = `${latlng.lat.toFixed(5)}, ${latlng.wrap().lng.toFixed(5)}`;
  form.requestSubmit();
});

form.addEventListener("htmx:afterSwap", () => {
  const point = form.querySelector("[data-point]")?.dataset.point.split(",").map(Number);
  pin.clearLayers();
  if (!point) return;
  marker(point, "Here", "incident info", "", 1000).addTo(pin);
  if (!map.getBounds().contains(point)) map.panTo(point);
});

document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-flaw]")) return;
  map.fitBounds(flaws[target.dataset.flaw].getBounds(), { padding: [60, 60], maxZoom: 17 });
  map.getContainer().scrollIntoView({ block: "nearest" });
});

// Hues from green to violet, since red and amber mark the flaws. Golden steps keep any number of them apart.
const agencies = [...new Set(Object.values(owners))];
const colour = (agency) => `hsl(${80 + ((agencies.indexOf(agency) * 0.618) % 1) * 230} 60% 55%)`;

function legend() {
  const box = L.DomUtil.create("div", "legend");
  for (const agency of agencies) box.appendChild(text(agency)).style.borderColor = colour(agency);
  return box;
}

if (agencies.length && agencies.length <= MOST_IN_LEGEND) {
  Object.assign(L.control({ position: "bottomleft" }), { onAdd: legend }).addTo(map);
}

const [{ areas }] = await Promise.all([ask("/map/territory/"), ready]);
const drawn = L.featureGroup().addTo(map);
for (const { code, name, point, boundary } of areas) {
  const style = { color: colour(owners[code]), weight: 1.5, fillOpacity: 0.18 };
  const shape = boundary ? L.geoJSON(boundary, style) : point && L.circleMarker(point, style);
  shape?.bindTooltip(text(`${name}, ${owners[code]}`), { sticky: true }).addTo(drawn);
  if (point && areas.length <= MOST_NAMED) marker(point, name, "area-name", "", -500).addTo(map);
}
if (drawn.getLayers().length > 1) map.fitBounds(drawn.getBounds(), { padding: [20, 20], maxZoom: 14 });
