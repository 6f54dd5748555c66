// Wires the parts together. An opened building is in the address, so Back and bookmarks work.

class Explorer {
  constructor(inventory, outlines) {
    Object.assign(this, { inventory, opened: null });
    const open = (row) => this.open(row);
    this.list = new List(inventory, open);
    this.filters = new Filters(inventory, () => this.refresh());
    if (inventory.latitude.some((value) => value !== null)) {
      this.map = new SchoolMap(inventory, outlines, { open, listHere: (rows) => this.listHere(rows) });
    } else {
      byId("map-pane").hidden = true;
    }
    byId("clear").onclick = () => {
      this.filters.clear();
      this.refresh();
      byId("list-title").focus();
    };
    byId("back").onclick = () => this.back();
    addEventListener("keydown", ({ key }) => key === "Escape" && this.back());
    addEventListener("popstate", () => this.follow());
  }

  refresh() {
    const rows = this.filters.apply();
    this.close();
    this.list.show(rows, false);
    this.map?.show(rows);
    byId("clear").hidden = !this.filters.active;
    byId("filters").classList.toggle("active", this.filters.active);
  }

  listHere(rows) {
    this.close();
    this.list.show(rows, true);
    byId("clear").hidden = false;
    byId("list-title").focus();
  }

  open(row) {
    const address = `#id=${encodeURIComponent(this.inventory.id[row] ?? "")}`;
    history[this.opened === null ? "pushState" : "replaceState"]({ row }, "", address);
    return this.follow();
  }

  /** Show what the address asks for. Ids may repeat, so the row itself is kept in the history too. */
  async follow() {
    const id = new URLSearchParams(location.hash.slice(1)).get("id");
    const kept = history.state?.row;
    const row = id === null ? -1 : (this.inventory.id[kept] ?? "") === id ? kept : this.inventory.id.indexOf(id);
    if (!(row >= 0)) return this.back();
    this.opened = row;
    const value = await detailsOf(row, id);
    if (this.opened !== row) return;
    showDetail(this.inventory, row, value, (other) => this.open(other));
    this.map?.highlight(row);
  }

  close() {
    if (this.opened === null) return;
    this.opened = null;
    history.replaceState(null, "", location.href.split("#")[0]);
    hideDetail();
    this.map?.highlight(null);
  }

  back() {
    const row = this.opened;
    this.close();
    if (row !== null) this.list.focus(row);
  }
}

async function start() {
  document.body.classList.toggle("framed", window !== top);
  const [columns, outlines, boundaries] = await Promise.all([
    unpackTable("rows", "rows_texts"),
    unpack("outlines"),
    unpack("boundaries"),
  ]);
  byId("static").remove();
  byId("filters").hidden = byId("explorer").hidden = false;
  const explorer = new Explorer(new Inventory(columns), { ...outlines, boundaries });
  explorer.refresh();
  await explorer.follow();
  document.body.dataset.ready = "";
}

// An older browser keeps the plain list.
if (window.DecompressionStream) start();
