// Keeps parts of a page current. The stream only says that something changed; the server then draws them again.
import { tick } from "./clocks.js";
import { morph } from "./morph.js";
import { ask, parse } from "./requests.js";
import { follow, setTrouble } from "./stream.js";

// Pages being delivered and units' positions are not in the log, so they are looked for as well.
const AFTER_A_CHANGE = 700;
const ANYWAY = 5000;
const PATIENCE = 8000;
const POINTER_AT_REST = 300;
const LONGEST_WAIT = 1200;

let pointer = { at: -Infinity };
document.addEventListener("pointermove", ({ target }) => {
  pointer = { at: target.closest?.("button") ? performance.now() : -Infinity };
});
document.addEventListener("click", () => (pointer = { at: -Infinity }));

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// A list must not shift just as someone is aiming at it.
export async function whileAiming() {
  const began = performance.now();
  while (performance.now() - pointer.at < POINTER_AT_REST && performance.now() - began < LONGEST_WAIT) await pause(50);
}

// `url()` answers with elements that replace those of the same id. Returns a function that refreshes them now.
export function keepCurrent(url) {
  let busy, again, timer;

  async function draw() {
    const asked = url();
    const parts = parse(await ask(asked, undefined, { patience: PATIENCE }));
    await whileAiming();
    if (asked !== url()) return;
    for (const part of [...parts.children]) morph(document.getElementById(part.id), part);
    tick();
    document.dispatchEvent(new Event("redrawn"));
  }

  async function refresh(next = AFTER_A_CHANGE) {
    again = true;
    if (busy) return;
    busy = true;
    while (again) {
      again = false;
      await draw().then(() => setTrouble("stale", false), () => setTrouble("stale", true));
    }
    busy = false;
    clearTimeout(timer);
    timer = setTimeout(() => refresh(ANYWAY), next);
  }

  follow(() => refresh());
  return () => refresh();
}
