// The station screen and the responder's page: live, with a tone for a new dispatch.
import { watchDeeds } from "./deeds.js";
import { keepCurrent } from "./live.js";
import { sound } from "./sound.js";
import { toast } from "./toast.js";

const refresh = keepCurrent(() => location.href);
const ringing = () => [...document.querySelectorAll("[data-ring]")].map((call) => call.dataset.ring.split(" "));
const toned = () => ringing().flatMap(([call, ...units]) => [call, ...units.map((unit) => `${call} ${unit}`)]);
let heard = toned();

document.addEventListener("redrawn", () => {
  if (toned().some((each) => !heard.includes(each))) {
    sound([600, 900, 600, 900], 0.6);
    if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.([400, 200, 400]);
  }
  heard = toned();
});

watchDeeds(
  (answer, element) => {
    element.closest("details")?.removeAttribute("open");
    toast("");
    refresh();
  },
  (error) => toast(error.message),
);

document.getElementById("full-screen")?.addEventListener("click", () => {
  document.querySelector("main").requestFullscreen();
  navigator.wakeLock?.request().catch(() => {});
});
