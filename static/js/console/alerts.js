// Makes alerts and trouble heard: at once, and again for as long as they stand.
import { audible, sound } from "../sound.js";

const REMIND = 20_000;
const button = document.getElementById("sound");
const link = document.getElementById("link");
const title = document.title;
const heard = new Set();
let [muted, trouble] = [false, ""];

const standing = () => [...document.querySelectorAll("#alerts .alert")];

function ring() {
  const urgent = trouble || standing().some((alert) => alert.matches(".bad"));
  if (muted || !(urgent || standing().length)) return;
  sound(urgent ? [988, 740, 988, 740, 988, 740] : [660, 880]);
}

function label() {
  button.textContent = muted ? "Sound off" : audible() ? "Sound on" : "Any key for sound";
  button.classList.toggle("danger", muted);
  button.classList.toggle("quiet", !muted);
}

document.addEventListener("redrawn", () => {
  const alerts = standing();
  if (alerts.some(({ id }) => !heard.has(id))) ring();
  heard.clear();
  for (const { id } of alerts) heard.add(id);
  document.title = alerts.length ? `(${alerts.length}) ${title}` : title;
});

document.addEventListener("trouble", ({ detail }) => {
  trouble = detail;
  link.textContent = trouble === "worker" ? "No worker" : trouble ? "Not live" : "Live";
  link.className = `badge ${trouble ? "bad" : "good"}`;
  if (trouble) ring();
});

button.addEventListener("click", () => {
  muted = audible() && !muted;
  if (!muted) sound([660, 880]);
  label();
});
document.addEventListener("audible", label);
label();
setInterval(ring, REMIND);
