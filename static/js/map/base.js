// A Leaflet map of the consortium: areas and stations, over the admin's tiles or else the imported streets.
// A page that uses it loads leaflet.js, leaflet.css and css/map.css, and its view calls `allow_tiles`.
import { ask } from "../requests.js";
import { StreetLayer } from "./streets.js";

// Leaflet takes a string as markup, so names go in as elements.
export function text(words) {
  return Object.assign(document.createElement("span"), { textContent: words });
}

export function marker(point, label, kind, title = "", zIndexOffset = 0) {
  const icon = L.divIcon({ html: text(label), className: `pin ${kind}`, iconSize: [0, 0] });
  return L.marker(point, { icon, title, zIndexOffset, keyboard: false, interactive: Boolean(title) });
}

// `ready` resolves once the territory is drawn. With `areas: false` the caller draws the areas itself.
export function createMap(container, { areas = true } = {}) {
  const map = L.map(container, { minZoom: 3, maxZoom: 19, zoomSnap: 0.5, zoomAnimation: false }).setView([0, 0], 3);
  map.attributionControl.setPrefix("");
  const territory = L.layerGroup().addTo(map);
  new ResizeObserver(() => map.invalidateSize()).observe(container);
  map.on("zoomend", () => container.classList.toggle("far", map.getZoom() < 11));

  async function drawStreets() {
    new StreetLayer((await ask("/map/streets/")).streets).addTo(territory);
  }

  async function redraw() {
    const data = await ask("/map/territory/");
    territory.clearLayers();
    // Tiles may be out of reach just when the map is needed most.
    if (data.tiles) L.tileLayer(data.tiles, tileOptions(data.credit)).once("tileerror", drawStreets).addTo(territory);
    else drawStreets();
    if (areas) drawAreas(data.areas, territory);
    for (const { point, code, name } of data.stations) marker(point, code, "quarters", name).addTo(territory);
    const points = [...data.stations, ...data.areas].map(({ point }) => point).filter(Boolean);
    if (points.length && map.getZoom() === 3) map.fitBounds(points, { padding: [20, 20], maxZoom: 14 });
  }

  return { map, redraw, ready: redraw() };
}

function tileOptions(credit) {
  return { attribution: text(credit).outerHTML, maxZoom: 19, referrerPolicy: "strict-origin" };
}

const MOST_NAMED = 80;

function drawAreas(areas, layer) {
  for (const { boundary, point, name } of areas) {
    if (boundary) L.geoJSON(boundary, { className: "area", interactive: false }).addTo(layer);
    if (point && areas.length <= MOST_NAMED) marker(point, name, "area-name", "", -500).addTo(layer);
  }
}
