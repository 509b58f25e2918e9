// Read from the cookie each time, because signing in again replaces the token.
export function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
}

export class Refused extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

const PATIENCE = 20_000;
const NO_ANSWER = "The portal did not answer. Try the same again: it will not be done twice.";

// GETs, or POSTs a URLSearchParams. Resolves to JSON or text, and throws Refused with words to show.
export async function ask(url, body, { headers = {}, patience = PATIENCE } = {}) {
  let reply, text;
  try {
    reply = await fetch(url, {
      method: body ? "POST" : "GET",
      body,
      headers: { "HX-Request": "true", "X-CSRFToken": csrfToken(), ...headers },
      signal: AbortSignal.timeout(patience),
    });
    text = await reply.text();
  } catch {
    throw new Refused(0, NO_ANSWER);
  }
  const answer = reply.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : text;
  if (reply.ok) return answer;
  throw new Refused(reply.status, answer.detail ?? wordsOf(text) ?? `The portal refused that (${reply.status}).`);
}

export function parse(html) {
  return Object.assign(document.createElement("template"), { innerHTML: html }).content;
}

function wordsOf(html) {
  return parse(html).querySelector(".notice, .empty p")?.textContent;
}

const REPEAT_WINDOW = 600;
let last = {};

// The same order keeps its key while it is in flight, unanswered, or only just done. So it has one effect.
export async function act(url, body) {
  const order = `${url}?${body}`;
  if (last.order !== order || performance.now() > last.until) {
    last = { order, key: crypto.getRandomValues(new Uint32Array(4)).join("-") };
  }
  const mine = Object.assign(last, { until: Infinity });
  const answer = await ask(url, body, { headers: { "Idempotency-Key": mine.key } });
  mine.until = performance.now() + REPEAT_WINDOW;
  return answer;
}
