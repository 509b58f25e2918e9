// Draws imported centre lines and their names on one canvas, which stays quick with a county's worth of them.
const NAMED_FROM = 14;
const LABEL_GAP = 26;

export const StreetLayer = L.Layer.extend({
  // `streets` holds each name's lines, as pairs of latitude and longitude.
  initialize(streets) {
    const project = (point) => L.CRS.EPSG3857.latLngToPoint(L.latLng(point), 0);
    this.lines = Object.entries(streets).flatMap(([name, lines]) =>
      lines.map((line) => line.map(project)).map((points) => ({ name, points, bounds: L.bounds(points) })),
    );
    this.draw = this.draw.bind(this);
  },

  onAdd(map) {
    this.canvas = L.DomUtil.create("canvas", "streets", map.getPane("tilePane"));
    map.on("moveend resize", this.draw);
    document.addEventListener("theme", this.draw);
    this.draw();
  },

  onRemove(map) {
    this.canvas.remove();
    map.off("moveend resize", this.draw);
    document.removeEventListener("theme", this.draw);
  },

  draw() {
    const [map, canvas] = [this._map, this.canvas];
    const [size, view, scale] = [map.getSize(), map.getPixelBounds(), 2 ** map.getZoom()];
    L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
    Object.assign(canvas, { width: size.x * devicePixelRatio, height: size.y * devicePixelRatio });
    Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    const visible = L.bounds(view.min.divideBy(scale), view.max.divideBy(scale));
    const shown = this.lines
      .filter(({ bounds }) => bounds.intersects(visible))
      .map(({ name, points }) => ({ name, points: points.map((point) => point.multiplyBy(scale).subtract(view.min)) }));
    const pen = canvas.getContext("2d");
    const colours = getComputedStyle(canvas);
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { strokeStyle: colours.borderTopColor, lineWidth: Math.max(0.6, (map.getZoom() - 12) * 0.8) });
    for (const { points } of shown) points.forEach(({ x, y }, index) => (index ? pen.lineTo(x, y) : pen.moveTo(x, y)));
    pen.stroke();
    if (map.getZoom() >= NAMED_FROM) writeNames(pen, shown, size, colours);
  },
});

// Each name once, as near the middle as it can stand clear of the others.
function writeNames(pen, lines, size, colours) {
  const middle = size.divideBy(2);
  const spots = lines.flatMap(({ name, points }) =>
    points.slice(1).map((end, index) => ({ name, at: end.add(points[index]).divideBy(2), way: end.subtract(points[index]) })),
  );
  spots.sort((one, other) => one.at.distanceTo(middle) - other.at.distanceTo(middle));
  Object.assign(pen, { font: `10px ${colours.fontFamily}`, textAlign: "center", textBaseline: "middle", lineWidth: 3 });
  Object.assign(pen, { fillStyle: colours.color, strokeStyle: colours.outlineColor, lineJoin: "round" });
  const [written, taken] = [new Set([""]), []];
  for (const { name, at, way } of spots) {
    if (written.has(name) || taken.length > 600) continue;
    const angle = Math.atan(way.y / way.x) || 0;
    const reach = L.point(Math.cos(angle), Math.sin(angle)).multiplyBy(pen.measureText(name).width / 3);
    const covers = [at.subtract(reach), at, at.add(reach)];
    if (covers.some((point) => taken.some((other) => point.distanceTo(other) < LABEL_GAP))) continue;
    written.add(name);
    taken.push(...covers);
    pen.save();
    pen.translate(at.x, at.y);
    pen.rotate(angle);
    pen.strokeText(name, 0, 0);
    pen.fillText(name, 0, 0);
    pen.restore();
  }
}
