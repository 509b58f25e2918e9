// The map of all areas: marks overlaps and gaps, and tries the point that is clicked.
import { createMap, marker } from "../map/base.js";

const { map } = createMap(document.getElementById("territory"));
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
