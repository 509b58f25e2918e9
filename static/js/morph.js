// Makes an element like a newly rendered one by changing only what differs, so focus, scrolling and typed text stay.

export function morph(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old.nodeType !== Node.ELEMENT_NODE) {
    old.nodeValue = fresh.nodeValue;
    return;
  }
  copyAttributes(old, fresh);
  // Clocks and fragments that load themselves own their content.
  if (old.matches("[data-keep], [data-since]")) return;
  const choice = (old === document.activeElement ? old : fresh).value;
  morphChildren(old, fresh);
  // Moving options one by one changes which is selected.
  if (old.matches("select")) old.value = choice;
}

export function morphChildren(old, fresh) {
  const wanted = new Set([...fresh.children].map(keyOf));
  const keyed = new Map();
  for (const child of [...old.children].filter(keyOf)) {
    if (wanted.has(keyOf(child))) keyed.set(keyOf(child), child);
    else child.remove();
  }
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    const match = keyOf(child) ? keyed.get(keyOf(child)) : unkeyed(next, child);
    while (match && next !== match && !keyOf(next)) next = discard(next);
    if (match && match === next) next = next.nextSibling;
    else place(old, match ?? child, next);
    if (match) morph(match, child);
  }
  while (next) next = discard(next);
}

function keyOf(node) {
  return node.id || node.dataset?.unit;
}

function unkeyed(next, child) {
  return next && !keyOf(next) && next.nodeName === child.nodeName ? next : undefined;
}

function discard(node) {
  const following = node.nextSibling;
  node.remove();
  return following;
}

// Moving a node drops its focus, so the focus is put back where it was.
function place(parent, node, before) {
  const focused = node.contains(document.activeElement) && document.activeElement;
  parent.insertBefore(node, before);
  if (focused) focused.focus({ preventScroll: true });
}

function copyAttributes(old, fresh) {
  for (const { name } of [...old.attributes]) {
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}
