// The search box, the drop-downs and the totals, which also filter when pressed.

const BLANK = "\u0000";
const folded = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

class Filters {
  constructor(inventory, changed) {
    Object.assign(this, { inventory, search: byId("search"), category: byId("category") });
    this.selects = [...document.querySelectorAll("#filters [data-column]")];
    this.totals = [...document.querySelectorAll(".total")];
    for (const select of this.selects) this.offer(select, inventory.all);
    this.search.oninput = changed;
    byId("unfold").onclick = ({ target }) => {
      target.setAttribute("aria-expanded", target.getAttribute("aria-expanded") === "false");
    };
    for (const select of [this.category, ...this.selects]) select.onchange = changed;
    this.totals.forEach((total, i) => {
      total.onclick = () => {
        this.category.value = this.category.value === String(i) ? "" : i;
        changed();
      };
    });
  }

  get active() {
    return [this.search, this.category, ...this.selects].some((control) => control.value);
  }

  clear() {
    for (const control of [this.search, this.category, ...this.selects]) control.value = "";
  }

  offer(select, rows) {
    const [column, chosen] = [this.inventory[select.dataset.column], select.value];
    const values = new Set(rows.map((row) => column[row] ?? BLANK));
    const named = [...values].filter((value) => value !== BLANK);
    named.sort(new Intl.Collator(document.documentElement.lang).compare);
    select.replaceChildren(new Option(words.all, ""));
    for (const value of named) select.append(new Option(value, value));
    if (values.has(BLANK)) select.append(new Option(words.blank, BLANK));
    select.value = values.has(chosen) ? chosen : "";
  }

  /** The rows that pass every filter. The totals count those that pass all but the category. */
  apply() {
    const { inventory } = this;
    let rows = inventory.all;
    for (const select of this.selects) {
      if (select.dataset.column === "place") this.offerPlaces(select, rows);
      const [column, wanted] = [inventory[select.dataset.column], select.value];
      if (wanted) rows = rows.filter((row) => (column[row] ?? BLANK) === wanted);
    }
    rows = this.matching(rows);
    const category = this.category.value;
    this.totals.forEach((total, i) => total.setAttribute("aria-pressed", category === String(i)));
    // Counting a list that was cut would understate the totals, so there they stay those of all buildings.
    if (inventory.all.length === settings.total) this.count(rows);
    return category ? rows.filter((row) => inventory.category[row] === Number(category)) : rows;
  }

  offerPlaces(select, rows) {
    const department = this.selects[0] === select ? "" : this.selects[0].value;
    if (department !== (this.department ?? "")) this.offer(select, rows);
    this.department = department;
  }

  matching(rows) {
    const terms = folded(this.search.value).split(/\s+/).filter(Boolean);
    if (!terms.length) return rows;
    const { all, id, name, school_id, school_name, place } = this.inventory;
    this.index ??= all.map((r) => folded([id[r], name[r], school_id[r], school_name[r], place[r]].join(" ")));
    return rows.filter((row) => terms.every((term) => this.index[row].includes(term)));
  }

  count(rows) {
    const { all, category, occupants } = this.inventory;
    const sums = categories.map(() => ({ buildings: 0, people: 0, unknown: 0 }));
    for (const row of rows) {
      const sum = sums[category[row]];
      sum.buildings++;
      if (occupants[row] === null) sum.unknown++;
      else sum.people += occupants[row];
    }
    sums.forEach(({ buildings, people, unknown }, i) => {
      const known = buildings > unknown;
      const texts = {
        count: digits(buildings),
        unit: counted("unit", buildings),
        people: known ? counted("people", people) : "",
        unknown: unknown ? (known ? counted("uncounted", unknown) : words.unknown) : "",
      };
      for (const [name, text] of Object.entries(texts)) this.totals[i].querySelector(`.${name}`).textContent = text;
    });
    byId("totals-note").hidden = rows.length === all.length;
  }
}
