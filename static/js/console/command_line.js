// The command line. The server reads each command; this sends them in order and keeps the text of one that fails.
import { act, ask } from "../requests.js";
import { select, selected } from "./board.js";
import { openDialog } from "./dialog.js";
import { done, refused, say } from "./outcome.js";
import { Suggestions } from "./suggestions.js";

const line = document.getElementById("line");
let sending = Promise.resolve();

function write(text) {
  line.value = sessionStorage.command = text;
}

const suggestions = new Suggestions(line, {
  async find(text) {
    const answer = await ask("completion/", new URLSearchParams({ text, incident: selected() }));
    if (answer.hint && text === line.value) say(answer.hint);
    return answer;
  },
  take({ value }) {
    write(value);
    suggestions.search();
  },
});

async function send(text, incident) {
  try {
    const answer = await act("command/", new URLSearchParams({ line: text, incident }));
    if (answer.said) return done(answer);
    if (answer.incident) select(answer.incident);
    if (answer.verb) await openDialog(`verbs/${answer.verb}/`);
    else if (answer.unit && !answer.incident) await openDialog(`units/${encodeURIComponent(answer.unit)}/`);
  } catch (error) {
    // The next command may already be half typed, and is not to be wiped.
    if (line.value) error.message = `“${text}” was not done. ${error.message}`;
    else write(text);
    refused(error);
  }
}

document.getElementById("command").addEventListener("submit", (event) => {
  event.preventDefault();
  if (suggestions.byHand) return suggestions.choose(suggestions.marked);
  const text = line.value.trim();
  suggestions.dismiss();
  write("");
  // A command that waits behind another acts on whatever that one selects.
  if (text) sending = sending.then(() => send(text, selected()));
});

line.addEventListener("input", () => (sessionStorage.command = line.value));
line.addEventListener("keydown", async (event) => {
  if (event.key === "Escape" && !event.defaultPrevented) write("");
  if (event.key !== "Tab" || event.shiftKey || !(suggestions.open || suggestions.pending)) return;
  event.preventDefault();
  await suggestions.settled;
  if (!suggestions.pending) suggestions.choose(Math.max(suggestions.marked, 0));
});

line.value = sessionStorage.command ?? "";
