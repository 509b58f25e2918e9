// Running clocks, by the server's time: a console's own clock may be wrong.
let ahead = 0;

export function setServerTime(seconds) {
  const measured = seconds * 1000 - Date.now();
  if (Math.abs(measured - ahead) > 500) ahead = measured;
}

const two = (number) => String(number).padStart(2, "0");

function running(seconds) {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}

function show(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

const clock = document.getElementById("clock");
const local = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium", timeZone: clock?.dataset.zone });

export function tick() {
  const now = Date.now() + ahead;
  if (clock) show(clock, local.format(now));
  for (const each of document.querySelectorAll("[data-since]")) {
    show(each, running(Math.max(0, Math.floor(now / 1000 - each.dataset.since))));
  }
}

tick();
setInterval(tick, 250);
