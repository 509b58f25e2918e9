// Says what came of an order, beside the command line or in the dialog that sent it.
import { refresh, select } from "./board.js";

const outcome = document.getElementById("outcome");

export function say(text, tone = "plain") {
  outcome.textContent = text;
  outcome.className = tone;
}

export function done({ said, incident }) {
  say(said, "good");
  if (incident) select(incident);
  else refresh();
}

export function refused({ message }, inDialog = false) {
  const problem = inDialog && document.querySelector("#dialog[open] [data-problem]");
  if (problem) Object.assign(problem, { textContent: message, hidden: false });
  else say(message, "bad");
  refresh();
}
