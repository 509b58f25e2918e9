// The coverage panel. It is fetched after each board, so that working out move-ups never holds the board up.
import { gapLayer } from "../map/gaps.js";
import { morph } from "../morph.js";
import { ask, parse } from "../requests.js";
import { whileAiming } from "../live.js";
import { map } from "./map.js";

const panel = document.getElementById("coverage");
const drawGaps = gapLayer(map);
let [type, busy, again] = [""];

async function draw() {
  const fresh = parse(await ask(`coverage/?type=${encodeURIComponent(type)}`)).firstElementChild;
  await whileAiming();
  morph(panel, fresh);
  // Options that arrive one by one leave the last of them selected.
  panel.querySelector("select").value = type || panel.dataset.shown;
  drawGaps(panel);
}

async function refresh() {
  again = true;
  if (busy) return;
  busy = true;
  while (again) {
    again = false;
    // The board shows the warning when the portal does not answer.
    await draw().catch(() => {});
  }
  busy = false;
}

panel.addEventListener("change", ({ target }) => {
  type = target.value;
  refresh();
});
document.addEventListener("redrawn", refresh);
