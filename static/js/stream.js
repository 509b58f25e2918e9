// Follows the live stream and warns when it cannot be trusted. It uses fetch, because EventSource hides
// both the pulse, which is a comment, and the status that says a sign-in has ended.
import { setServerTime } from "./clocks.js";

const SILENCE = 5000;
const RETRY = 1000;
const TROUBLES = {
  lost: ["No connection.", "This screen may be out of date. It keeps trying, and will catch up by itself."],
  worker: ["No worker is running.", "Pages and timers may be late: confirm by radio, and tell your administrator."],
  signedOut: ["Your sign-in has ended.", "What you typed is kept."],
  stale: ["Not up to date.", "This screen is catching up."],
};

const banner = document.getElementById("trouble");
const standing = new Set();
let configuration;

export function setTrouble(kind, holds) {
  if (holds) standing.add(kind);
  else standing.delete(kind);
  const worst = ["signedOut", "lost", "worker", "stale"].find((each) => standing.has(each)) ?? "";
  if (banner.dataset.kind === worst) return;
  banner.dataset.kind = worst;
  banner.hidden = !worst;
  [banner.querySelector("strong").textContent, banner.querySelector("span").textContent] = TROUBLES[worst] ?? ["", ""];
  banner.querySelector("a").hidden = worst !== "signedOut";
  document.dispatchEvent(new CustomEvent("trouble", { detail: worst }));
}

// Calls `changed` on connecting, on every entry of the log, and when the configuration changes.
export async function follow(changed) {
  for (let failures = 0; ; failures += 1) {
    const line = new AbortController();
    let watchdog = setTimeout(() => line.abort(), SILENCE);
    const heard = () => {
      failures = 0;
      clearTimeout(watchdog);
      watchdog = setTimeout(() => line.abort(), SILENCE);
    };
    await listen(line.signal, heard, changed).catch(() => {});
    clearTimeout(watchdog);
    // A line that closed cleanly gets one quiet retry.
    if (failures || line.signal.aborted) {
      setTrouble("lost", true);
      // The warning stands until the page has also been drawn again.
      setTrouble("stale", true);
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY));
  }
}

async function listen(signal, heard, changed) {
  const reply = await fetch(banner.dataset.stream, { signal });
  setTrouble("signedOut", [401, 403].includes(reply.status));
  if (!reply.ok) return;
  let first = true;
  for await (const line of lines(reply.body)) {
    heard();
    if (line.startsWith("data:")) changed();
    if (!line.startsWith(": {")) continue;
    const pulse = JSON.parse(line.slice(1));
    setServerTime(pulse.now);
    setTrouble("lost", false);
    setTrouble("worker", !pulse.worker);
    if (first || pulse.configuration !== configuration) changed();
    if (configuration !== undefined && pulse.configuration !== configuration) document.dispatchEvent(new Event("configured"));
    [first, configuration] = [false, pulse.configuration];
  }
}

async function* lines(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const whole = (rest + chunk.value).split("\n");
    rest = whole.pop();
    yield* whole;
  }
}
