// A list of suggestions under a text box, as an ARIA combobox. The focus never leaves the box.

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

export class Suggestions {
  // `find(text)` resolves to {offers, sure}. The first offer is marked when it is `sure`, or always with `eager`.
  constructor(input, { find, take, eager = false }) {
    Object.assign(this, { input, find, take, eager, offers: [], marked: -1, settled: Promise.resolve(), turn: 0 });
    this.list = element("ul", { id: `${input.id}-offers`, role: "listbox", ariaLabel: "Suggestions", hidden: true });
    input.after(this.list);
    Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
    input.setAttribute("aria-controls", this.list.id);
    input.addEventListener("input", () => this.search());
    input.addEventListener("keydown", (event) => this.#key(event));
    input.addEventListener("blur", () => this.#show(false));
    this.list.addEventListener("pointerdown", (event) => event.preventDefault());
    this.list.addEventListener("click", ({ target }) => this.choose([...this.list.children].indexOf(target.closest("li"))));
  }

  get open() {
    return !this.list.hidden;
  }

  search() {
    const turn = ++this.turn;
    Object.assign(this, { byHand: false, pending: true });
    const found = this.input.value.trim() ? this.find(this.input.value) : Promise.resolve({ offers: [] });
    this.settled = found.catch(() => ({ offers: [] })).then((answer) => turn === this.turn && this.#offer(answer));
  }

  // Takes the marked offer for the text as it now stands, even if the answer is still on its way.
  async accept() {
    const turn = this.turn;
    await this.settled;
    if (turn === this.turn) this.choose(this.marked);
  }

  choose(index) {
    const offer = this.offers[index];
    this.dismiss();
    if (offer) this.take(offer);
  }

  dismiss() {
    this.turn += 1;
    this.#offer({ offers: [] });
  }

  #offer({ offers, sure = false }) {
    Object.assign(this, { offers, sure, pending: false, byHand: false });
    this.list.replaceChildren(
      ...offers.map(({ label, detail }, index) => {
        const item = element("li", { id: `${this.list.id}-${index}`, role: "option" });
        item.append(element("b", { textContent: label }), " ", element("span", { textContent: detail }));
        return item;
      }),
    );
    this.#mark(offers.length && (sure || this.eager) ? 0 : -1);
    this.#show(offers.length > 0 && document.activeElement === this.input);
  }

  #show(open) {
    this.list.hidden = !open;
    this.input.ariaExpanded = String(open);
    if (!open) this.input.removeAttribute("aria-activedescendant");
  }

  #mark(index) {
    this.marked = index;
    [...this.list.children].forEach((item, at) => (item.ariaSelected = String(at === index)));
    if (index < 0) this.input.removeAttribute("aria-activedescendant");
    else this.input.setAttribute("aria-activedescendant", this.list.children[index].id);
  }

  #key(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!this.open || (!step && event.key !== "Escape")) return;
    event.preventDefault();
    if (!step) return this.dismiss();
    const count = this.offers.length;
    this.#mark(this.marked < 0 && step < 0 ? count - 1 : (this.marked + step + count) % count);
    this.byHand = true;
  }
}
