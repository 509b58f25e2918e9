// A button or a form with data-deed="deed=…&…" sends that order, with the form's fields.
import { act } from "./requests.js";

export function perform(fields) {
  return act("/console/do/", fields);
}

// `done(answer, element)` or `refused(error, element)` hears the outcome.
export function watchDeeds(done, refused) {
  function send(element, extra = []) {
    const fields = new URLSearchParams([...new URLSearchParams(element.dataset.deed), ...extra]);
    perform(fields).then((answer) => done(answer, element), (error) => refused(error, element));
  }

  document.addEventListener("click", ({ target, detail }) => {
    const button = target.closest("button[data-deed]");
    // By the second click of a double click, the button may already stand for the next step.
    if (button && detail < 2) send(button);
  });
  document.addEventListener("submit", (event) => {
    if (!event.target.dataset.deed) return;
    event.preventDefault();
    send(event.target, new FormData(event.target));
  });
}
