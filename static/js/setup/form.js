// A row's form: inner rows, ordered lists, and fields that depend on others.
const form = document.getElementById("row-form");
let added = 0;

// The preview listens for this.
function changed() {
  form.dispatchEvent(new Event("input"));
}

function addRow(rows) {
  const template = rows.querySelector(":scope > template");
  const list = rows.querySelector(":scope > ol");
  list.insertAdjacentHTML("beforeend", template.innerHTML.replaceAll(template.dataset.token, `new${++added}`));
  htmx.process(list.lastElementChild);
  list.lastElementChild.querySelector("input:not([type=hidden]), select").focus();
}

function pick(picker, select) {
  const list = picker.querySelector("ol");
  if (![...list.querySelectorAll("input")].some(({ value }) => value === select.value)) {
    const item = picker.querySelector("template").content.firstElementChild.cloneNode(true);
    item.querySelector("span").textContent = select.selectedOptions[0].textContent;
    item.querySelector("input").value = select.value;
    list.append(item);
  }
  select.value = "";
}

function remove(item) {
  item.parentElement.parentElement.querySelector(":scope > :is(select, button)").focus();
  item.remove();
}

function move(item, button) {
  if (button.dataset.move === "up") item.previousElementSibling?.before(item);
  else item.nextElementSibling?.after(item);
  button.focus();
}

function showWhatApplies() {
  for (const field of form.querySelectorAll("[data-only]")) {
    const inUse = field.querySelector("input")?.value || field.querySelector(".errorlist");
    field.hidden = !inUse && !field.dataset.only.split(" ").includes(form.elements.kind.value);
  }
}

form.addEventListener("click", ({ target }) => {
  if (target.matches("[data-add-row]")) addRow(target.closest("[data-rows]"));
  else if (target.matches("[data-remove]")) remove(target.closest("li"));
  else if (target.matches("[data-move]")) move(target.closest("li"), target);
  else return;
  changed();
});

// Arrow keys change a closed menu at each press, so there the choice waits for Enter or for leaving it.
let browsing = false;
form.addEventListener("keydown", (event) => {
  if (!event.target.matches("[data-picker] select")) return;
  browsing = event.key !== "Enter";
  if (!browsing && event.target.value) {
    event.preventDefault();
    settle(event);
  }
});
form.addEventListener("pointerdown", () => (browsing = false));
form.addEventListener("focusout", settle);

function settle({ target }) {
  if (!target.matches("[data-picker] select") || !target.value) return;
  pick(target.closest("[data-picker]"), target);
  changed();
}

form.addEventListener("input", (event) => {
  const { target } = event;
  if (!browsing) settle(event);
  if (target.value) for (const name of target.dataset.clears?.split(" ") ?? []) form.elements[name].value = "";
  showWhatApplies();
});

showWhatApplies();
form.querySelector("[aria-invalid]")?.focus();
