// The recommendation under the call form, kept in step with both the typing and the fleet.
import { morphChildren } from "../morph.js";
import { ask, parse } from "../requests.js";
import { typed } from "./drafts.js";

const DECIDING = ["address", "nature", "chosen_area", "lat", "lon", "premise", "area", "marks", "changes", "mode"];
const part = (id) => document.getElementById(id);

let turn = 0;
let shown = {};

const question = () => String(new URLSearchParams([...typed()].filter(([name]) => DECIDING.includes(name))));

// The answer on the screen, if it is the answer to what is typed now.
export const onScreen = () => (shown.question === question() ? shown : undefined);

export async function preview() {
  const [mine, asked] = [++turn, question()];
  part("call-body").hidden = part("call-actions").hidden = !typed().size;
  const answer = asked ? await ask("preview/", new URLSearchParams(asked)) : { html: "<div></div>", call: {} };
  answer.question = asked;
  if (mine === turn) draw(answer);
  return answer;
}

function draw(answer) {
  shown = answer;
  morphChildren(part("preview"), parse(answer.html).firstElementChild);
  part("chosen_area").options[0].textContent = part("chosen_area").value ? "From the location" : answer.area || "From the location";
  part("send").firstChild.textContent = part("starts_at").value ? "Schedule" : (answer.verb ?? "Dispatch");
  part("approval").hidden = !answer.aid && !part("approved_by").value;
  document.dispatchEvent(new CustomEvent("previewed", { detail: answer.call }));
}
