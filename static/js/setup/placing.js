// The map in a form: sets a row's point, and draws and corrects an area's boundary.
import { createMap, marker } from "../map/base.js";
import { ask } from "../requests.js";
import { toast } from "../toast.js";

const MOST_HANDLES = 600;
const SHAPE = { className: "drawn" };

const form = document.getElementById("row-form");
const { lat, lon, boundary } = form.elements;
const { map, ready } = createMap(document.getElementById("placing"));
const button = (name) => form.querySelector(`[data-${name}]`);
const pin = L.layerGroup().addTo(map);
const parts = L.featureGroup().addTo(map);

function changed() {
  form.dispatchEvent(new Event("input"));
}

function typedPoint() {
  const point = [lat, lon].map(({ value }) => parseFloat(value.replace(",", ".")));
  return Math.abs(point[0]) <= 90 && Math.abs(point[1]) <= 180 ? point : null;
}

function showMap(shown) {
  document.getElementById("placed").hidden = !shown;
  document.getElementById("unplaced").hidden = shown;
  map.invalidateSize();
}

function showPoint(follow) {
  const point = typedPoint();
  pin.clearLayers();
  if (!point) return;
  showMap(true);
  marker(point, "Here", "incident info", "", 1000).addTo(pin);
  if (follow) map.setView(point, map.getZoom() < 10 ? 13 : map.getZoom(), { animate: false });
}

function placing(on) {
  button("place").setAttribute("aria-pressed", on);
  map.getContainer().classList.toggle("leaflet-crosshair", on);
}

button("place").addEventListener("click", ({ target }) => placing(target.ariaPressed !== "true"));
map.on("click", ({ latlng }) => {
  if (button("place").ariaPressed !== "true") return;
  [lat.value, lon.value] = [latlng.lat.toFixed(6), latlng.wrap().lng.toFixed(6)];
  placing(false);
  showPoint(false);
  changed();
});
for (const input of [lat, lon]) input.addEventListener("change", () => showPoint(true));

// Leaflet.draw edits one polygon at a time, so a boundary in several parts is several layers.
function showBoundary(geometry) {
  const polygons = !geometry ? [] : geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  const editable = polygons.flat(2).length <= MOST_HANDLES;
  parts.clearLayers();
  for (const rings of polygons) {
    const part = L.polygon(L.GeoJSON.coordsToLatLngs(rings, 1), SHAPE).addTo(parts).on("edit", record);
    if (editable) part.editing.enable();
    else part.once("click", () => part.editing.enable());
  }
  button("trim").hidden = button("erase").hidden = !polygons.length;
  button("draw").textContent = polygons.length ? "Draw more ground" : "Draw a boundary";
}

function drawn() {
  const polygons = parts.getLayers().map((part) => part.toGeoJSON(false).geometry.coordinates);
  if (polygons.length > 1) return { type: "MultiPolygon", coordinates: polygons };
  return polygons.length ? { type: "Polygon", coordinates: polygons[0] } : null;
}

function record() {
  const geometry = drawn();
  Object.assign(boundary, { disabled: false, value: geometry ? JSON.stringify(geometry) : "" });
  changed();
}

// The portal joins parts that touch, and with `trim` takes away the neighbours' ground.
async function tidy(trim) {
  const body = new URLSearchParams({ boundary: JSON.stringify(drawn()), code: form.elements.code.value, trim });
  try {
    showBoundary(await ask(button("trim").dataset.trim, body));
  } catch (refusal) {
    toast(refusal.message);
  }
  record();
}

if (boundary) {
  const kept = boundary.disabled ? document.getElementById("stored-boundary").textContent : boundary.value;
  const pen = new L.Draw.Polygon(map, { shapeOptions: SHAPE });
  showBoundary(JSON.parse(kept || "null"));
  button("draw").addEventListener("click", () => pen.enable());
  button("trim").addEventListener("click", () => tidy("yes"));
  button("erase").addEventListener("click", () => {
    showBoundary(null);
    record();
  });
  map.on(L.Draw.Event.CREATED, ({ layer }) => {
    parts.addLayer(layer);
    tidy("");
  });
}

await ready;
// With no tiles and nothing placed, the map would be an empty box somewhere at sea.
showMap(Boolean(map.getContainer().querySelector(".pin, .area, .drawn, .leaflet-tile")));
showPoint(true);
if (parts.getLayers().length) map.fitBounds(parts.getBounds(), { padding: [30, 30], animate: false });
