// Taking a call: a location, Tab, a nature, Enter. What is sent is exactly what the preview showed.
import { perform } from "../deeds.js";
import { morphChildren } from "../morph.js";
import { ask, parse } from "../requests.js";
import * as drafts from "./drafts.js";
import { done } from "./outcome.js";
import { onScreen, preview } from "./preview.js";
import { Suggestions } from "./suggestions.js";

const form = document.getElementById("call");
const { address, nature, changes, chosen_area: area, approved_by: approver } = form.elements;
const problem = document.getElementById("call-problem");
const PARTICULARS = ["caller_name", "caller_phone", "note", "marks", "mode", "starts_at", "opened_by", "approved_by"];
let busy = false;

function complain(message, control) {
  problem.textContent = message;
  control?.focus();
}

function changed() {
  drafts.save();
  problem.textContent = "";
  preview().catch((error) => complain(error.message));
}

function setPlace(place = {}) {
  for (const name of ["lat", "lon", "premise", "area"]) form.elements[name].value = place[name] ?? "";
}

function setNature(code) {
  nature.value = code;
  changed();
}

const places = new Suggestions(address, {
  find: (text) => ask("places/", new URLSearchParams({ text })),
  take(offer) {
    address.value = offer.value;
    setPlace(offer.place);
    changed();
  },
});
const natures = new Suggestions(nature, {
  find: (text) => ask("natures/", new URLSearchParams({ text, area: area.value || form.elements.area.value })),
  take: ({ value }) => setNature(value),
  eager: true,
});

function turnTo(show) {
  places.dismiss();
  natures.dismiss();
  show();
  changed();
}

export function newCall() {
  turnTo(drafts.showNew);
  address.focus();
}

export function nextCall() {
  if (form.contains(document.activeElement)) turnTo(drafts.showNext);
  (address.value ? nature : address).focus();
}

export function placeOnMap(lat, lon) {
  const { lat: was } = form.elements;
  if (!address.value || (was.value && address.value.startsWith(`${was.value}, `))) address.value = `${lat}, ${lon}`;
  setPlace({ lat, lon });
  area.value = "";
  changed();
  nature.focus();
}

// Enter sends only what the dispatcher has seen, or what could mean nothing else.
async function decide() {
  const seen = onScreen();
  await Promise.all([places.settled, natures.settled]);
  const doubtful = natures.offers.length > 0 && (!natures.sure || natures.marked > 0);
  if (doubtful) return natures.accept();
  natures.dismiss();
  const shown = seen ?? (await preview());
  if (!address.value && !shown.call.area) return complain("Say where it is.", address);
  if (!shown.call.code) return complain("Say what it is.", nature);
  if (!shown.call.area) return complain("Choose the area, then Enter.", area);
  if (shown.problem) return complain(shown.problem, changes);
  return seen || shown.sure ? shown : complain("Check the area, then Enter.");
}

async function log(call) {
  const draft = drafts.typed();
  const fields = new URLSearchParams([...draft].filter(([name]) => PARTICULARS.includes(name)));
  for (const [name, value] of Object.entries({ deed: "call", ...call })) {
    for (const each of [value].flat()) fields.append(name, each);
  }
  try {
    done(await perform(fields));
  } catch (error) {
    const now = await preview().catch(() => undefined);
    const instead = now?.call.units?.filter((unit) => !call.units.includes(unit)) ?? [];
    const offer = error.status === 409 && instead.length ? ` ${instead.join(", ")} can go instead: Enter sends it.` : "";
    return complain(error.message + offer, error.message.startsWith("approved_by") ? approver : undefined);
  }
  turnTo(() => drafts.forget(String(draft)));
  document.getElementById("line").focus();
}

async function once(work) {
  if (busy) return;
  busy = true;
  await work().catch((error) => complain(error.message));
  busy = false;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const waits = event.submitter?.name === "wait";
  once(async () => {
    const shown = await decide();
    if (!shown) return;
    // A unit on scene counts towards the response, and a later start takes the units that are free then.
    const afresh = !changes.value && (form.elements.opened_by.value || form.elements.starts_at.value);
    if (waits || afresh) await log({ ...shown.call, units: [], dispatch: !waits });
    else await log({ ...shown.call, dispatch: shown.dispatch });
  });
});

form.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (key === "Enter" && event.repeat) return event.preventDefault();
  if (target === address && (key === "Enter" || (key === "Tab" && !event.shiftKey))) {
    event.preventDefault();
    places.accept();
    nature.focus();
  } else if (target === nature && key === "Tab") {
    natures.accept();
  } else if (target.matches("select") && key === "Enter") {
    event.preventDefault();
    form.requestSubmit();
  }
});

form.addEventListener("input", ({ target }) => {
  if (target === address) setPlace();
  changed();
});

form.addEventListener("click", ({ target }) => {
  const button = target.closest("button[type=button]");
  if (!button) return;
  const { draft, change, join, code } = button.dataset;
  if (button.id === "new-call") newCall();
  if (button.id === "discard") turnTo(() => drafts.forget(String(drafts.typed())));
  if (draft) turnTo(() => drafts.show(Number(draft)));
  if (button.dataset.nature) setNature(button.dataset.nature);
  if (change) {
    changes.value = `${changes.value} ${change}`.trim();
    changed();
  }
  if (join) {
    once(async () => {
      const { call } = await preview();
      await log({ ...call, code: call.code || code, area: call.area || button.dataset.area, units: [], joins: join });
    });
  } else {
    (address.value ? nature : address).focus();
  }
});

document.addEventListener("redrawn", () => drafts.typed().size && preview().catch(() => {}));
// A console stays open for days, and an admin may add an area meanwhile.
document.addEventListener("configured", async () => {
  const fresh = parse(await ask("./")).getElementById(area.id);
  const chosen = area.value;
  morphChildren(area, fresh);
  area.value = chosen;
});
turnTo(drafts.show);
