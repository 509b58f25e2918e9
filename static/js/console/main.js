// Starts the console, and gives each key and button to the part that it belongs to.
import { watchDeeds } from "../deeds.js";
import "./alerts.js";
import { select, selectNext } from "./board.js";
import { newCall, nextCall } from "./call_form.js";
import "./command_line.js";
import "./coverage.js";
import { closeDialog, dialog, openDialog } from "./dialog.js";
import { resizeMap } from "./map.js";
import { done, refused } from "./outcome.js";

const line = document.getElementById("line");

const KEYS = {
  F2: newCall,
  F3: nextCall,
  F7: () => document.querySelector("#coverage [data-accept]")?.click(),
  F8: () => document.querySelector("#alerts [data-deed]")?.click(),
  F9: resizeMap,
  Escape: () => line.focus(),
};
const OUTSIDE_TEXT = {
  "?": () => openDialog("help/"),
  ArrowDown: () => selectNext(1),
  ArrowUp: () => selectNext(-1),
};

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  // The telephone does not wait for a dialog.
  if (dialog.open && key === "F2") closeDialog();
  if (dialog.open) return;
  const free = target === line ? !line.value : !target.matches("input, select, #map, .scrolls");
  const command = KEYS[key] ?? (free && OUTSIDE_TEXT[key]);
  if (!command) return;
  event.preventDefault();
  if (!event.repeat || key.startsWith("Arrow")) command();
});

document.addEventListener("click", ({ target }) => {
  const data = target.closest("button")?.dataset ?? {};
  if (data.select) select(data.select);
  if (data.open) openDialog(data.open);
  if (data.unit) openDialog(`units/${encodeURIComponent(data.unit)}/`);
  if ("close" in data) closeDialog();
});

watchDeeds(
  (answer, element) => {
    if (dialog.contains(element)) closeDialog();
    done(answer);
  },
  (error, element) => refused(error, dialog.contains(element)),
);
