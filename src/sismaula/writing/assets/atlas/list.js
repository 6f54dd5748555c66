// The ranked list: schools in order, each with its blocks that pass the filters.

const SCHOOLS_IN_PRINT = 50;

function blockButton(inventory, row, open, withText) {
  const button = el(
    "button",
    { type: "button", className: "block", onclick: () => open(row) },
    el(
      "span",
      { className: "block-head" },
      badge(inventory.category[row]),
      el("span", { className: "block-name" }, dotted(inventory.blockTitle(row), inventory.people(row))),
      inventory.figure[row] && el("b", { className: "figure" }, inventory.figure[row]),
    ),
    withText && inventory.text[row] && el("span", { className: "why" }, inventory.text[row]),
  );
  button.dataset.row = row;
  return button;
}

class List {
  constructor(inventory, open) {
    Object.assign(this, { inventory, open, node: byId("list"), schools: [] });
    byId("more").onclick = () => {
      const shown = this.node.childElementCount;
      this.resize(shown + 4 * this.pageSize);
      this.node.children[shown].querySelector("button").focus();
    };
    let onScreen = 0;
    addEventListener("beforeprint", () => {
      onScreen = this.node.childElementCount;
      this.resize(Math.max(onScreen, SCHOOLS_IN_PRINT));
    });
    addEventListener("afterprint", () => this.resize(onScreen));
  }

  get pageSize() {
    return narrow.matches ? 10 : 25;
  }

  show(rows, atOnePoint) {
    this.schools = [...this.inventory.bySchool(rows)];
    const found = fill(words.found, {
      schools: counted("schools", this.schools.length),
      buildings: counted("buildings", rows.length),
    });
    byId("found").textContent = atOnePoint ? fill(words.here, { found }) : found;
    this.node.replaceChildren();
    this.node.parentElement.scrollTop = 0;
    this.resize(this.pageSize);
  }

  resize(count) {
    const { node, schools } = this;
    while (node.childElementCount > count) node.lastChild.remove();
    node.append(...schools.slice(node.childElementCount, count).map((school) => this.entry(...school)));
    const complete = count >= schools.length;
    const shown = complete ? "" : fill(words.shown, { n: digits(count), total: digits(schools.length) });
    byId("shown").firstChild.textContent = schools.length ? shown : words.nothing;
    byId("more").hidden = complete;
  }

  entry(school, blocks) {
    const { inventory } = this;
    const [first] = blocks;
    const hidden = inventory.blocksBeside(first).length - blocks.length;
    return el(
      "li",
      { className: "school" },
      el("span", { className: "rank" }, digits(school + 1)),
      el(
        "div",
        {},
        el("h3", { onclick: () => this.open(first) }, inventory.schoolTitle(first), " ", el("small", {}, inventory.place[first])),
        blocks.map((row) => blockButton(inventory, row, this.open, row === first)),
        hidden > 0 && el("p", { className: "small" }, counted("others", hidden)),
      ),
    );
  }

  focus(row) {
    (this.node.querySelector(`[data-row="${row}"]`) ?? byId("list-title")).focus();
  }
}
