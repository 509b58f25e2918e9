// Half-entered calls. One form shows them in turn, and the tab's storage carries them over a reload or a sign-in.
const form = document.getElementById("call");
const tabs = document.getElementById("drafts");

let { drafts, current } = JSON.parse(sessionStorage.drafts ?? '{"drafts": [""], "current": 0}');

export const typed = () => new URLSearchParams([...new FormData(form)].filter(([, value]) => value));

export function save() {
  drafts[current] = String(typed());
  sessionStorage.drafts = JSON.stringify({ drafts, current });
  drafts.forEach((draft, index) => {
    const fields = new URLSearchParams(draft);
    const tab = tabs.children[index] ?? tabs.appendChild(document.createElement("button"));
    Object.assign(tab, { type: "button", className: "small", ariaPressed: String(index === current) });
    tab.dataset.draft = index;
    tab.textContent = fields.get("address") ?? fields.get("nature") ?? fields.get("caller_name") ?? "Call taking";
  });
  while (tabs.children.length > drafts.length) tabs.lastChild.remove();
}

// Shows a draft, and forgets any other that is empty.
export function show(index = current) {
  const fields = new URLSearchParams(drafts[index]);
  current = drafts.slice(0, index).filter(Boolean).length;
  drafts = drafts.filter((draft, at) => draft || at === index);
  for (const control of [...form.elements].filter(({ name, type }) => name && type !== "submit")) {
    if (control.type === "checkbox") control.checked = fields.getAll(control.name).includes(control.value);
    else control.value = fields.get(control.name) ?? "";
  }
  save();
}

export function showNew() {
  show(drafts.push("") - 1);
}

export function showNext() {
  show((current + 1) % drafts.length);
}

// Forgets a draft that was sent or discarded, which may no longer be the one in view.
export function forget(draft) {
  const index = drafts.includes(draft) ? drafts.indexOf(draft) : current;
  drafts[index] = "";
  show(index === current ? Math.max(drafts.findIndex(Boolean), 0) : current);
}
