// The one dialog: the form of a verb, a unit's buttons, or the help sheet.
import { ask, parse } from "../requests.js";
import { selected } from "./board.js";
import { refused } from "./outcome.js";

export const dialog = document.getElementById("dialog");

export async function openDialog(path) {
  const url = new URL(path, location.href);
  url.searchParams.set("incident", selected());
  try {
    dialog.replaceChildren(parse(await ask(url)));
  } catch (error) {
    refused(error, true);
    return;
  }
  if (!dialog.open) dialog.showModal();
  dialog.querySelector("input:not([type=hidden]), select, button").focus();
}

export function closeDialog() {
  dialog.close();
}

// The button that opened it may have been redrawn away.
dialog.addEventListener("close", () => {
  if (document.activeElement === document.body || dialog.contains(document.activeElement)) {
    document.getElementById("line").focus();
  }
});
