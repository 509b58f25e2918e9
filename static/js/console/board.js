// The selected incident and the chosen centre. Both are kept in the address, so a reload keeps them.
import { keepCurrent } from "../live.js";

const view = new URLSearchParams(location.search);
const centre = document.getElementById("centre");

export const refresh = keepCurrent(() => `board/?${view}`);
export const selected = () => view.get("incident") ?? "";

function show(name, value) {
  if (value) view.set(name, value);
  else view.delete(name);
  history.replaceState(null, "", `?${view}`);
  refresh();
}

export function select(number) {
  show("incident", number);
}

export function selectNext(step) {
  const numbers = [...document.querySelectorAll("#calls .call")].map((row) => row.dataset.select);
  const index = numbers.indexOf(selected());
  if (numbers.length) select(numbers.at(index < 0 ? Math.min(step, 0) : (index + step) % numbers.length));
  document.getElementById(`call-${selected()}`)?.scrollIntoView({ block: "nearest" });
}

function afterRedraw() {
  const panel = document.getElementById("incident");
  document.getElementById("acting-on").textContent = panel.dataset.short || "›";
  window.htmx.process(panel);
}

document.addEventListener("redrawn", afterRedraw);
afterRedraw();

if (centre) {
  if (!view.has("centre") && localStorage.centre) show("centre", (centre.value = localStorage.centre));
  centre.addEventListener("change", () => show("centre", (localStorage.centre = centre.value)));
}
