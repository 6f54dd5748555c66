// The map: offline outlines, optional street tiles, and markers for the buildings in the list.

const MAX_ZOOM = 18;
const REGION_ZOOM = 10;
// Closer than this, Natural Earth's outlines would put a school by the shore in the sea.
const OUTLINES_TO_ZOOM = 11;
const TOWNS_LISTED_FIRST = 300;

const marker = (point, content, options) =>
  L.marker(point, { icon: L.divIcon({ html: content, className: "anchor", iconSize: [0, 0] }), keyboard: false, ...options });

class SchoolMap {
  /** `open(row)` shows a building; `listHere(rows)` lists those that no zoom can part. */
  constructor(inventory, outlines, { open, listHere }) {
    Object.assign(this, { inventory, open, listHere, rows: [] });
    this.map = L.map("map", {
      minZoom: 2,
      maxZoom: MAX_ZOOM,
      zoomSnap: 0.25,
      zoomControl: false,
      scrollWheelZoom: false,
      zoomAnimation: false,
    }).setView([0, 0], 2);
    this.map.attributionControl.setPrefix("Leaflet").addAttribution("Natural Earth");
    L.control.zoom({ zoomInTitle: words.zoom_in, zoomOutTitle: words.zoom_out }).addTo(this.map);
    L.control.scale({ imperial: false }).addTo(this.map);
    // The wheel scrolls the page until the reader turns to the map.
    this.map.on("focus", () => this.map.scrollWheelZoom.enable());
    this.map.on("blur", () => this.map.scrollWheelZoom.disable());
    this.project();
    this.addOutlines(outlines);
    this.addStreets();
    if (settings.overlay) this.addOverlay(settings.overlay);
    this.pins = L.layerGroup().addTo(this.map);
    this.map.on("moveend", () => this.draw());
    new ResizeObserver(() => this.map.invalidateSize({ animate: false })).observe(byId("map"));
    this.refitForPrint();
  }

  project() {
    const { inventory } = this;
    [this.x, this.y] = [0, 1].map(() => new Float64Array(inventory.all.length));
    for (const row of inventory.all) {
      const point = inventory.point(row);
      if (point) ({ x: this.x[row], y: this.y[row] } = this.map.project(point, 0));
    }
  }

  addOutlines({ countries, departments, names, towns, boundaries }) {
    const { map } = this;
    const draw = (shape, className) => L.polygon(shape.polygons, { className, interactive: false }).addTo(map);
    Object.assign(map.createPane("names"), { ariaHidden: "true" }).style.zIndex = 450;
    for (const country of countries) draw(country, "country");
    for (const department of departments) {
      draw(department, "department");
      department.point = L.PolyUtil.polygonCenter(department.polygons[0][0], map.options.crs);
    }
    if (boundaries) this.addBoundaries(boundaries);
    this.places = new Places(map, { countries: names, departments, towns, boundaries });
  }

  addBoundaries(boundaries) {
    const { map, inventory } = this;
    map.createPane("boundaries").style.zIndex = 420;
    const options = { className: "boundary", pane: "boundaries", interactive: false };
    const around = L.polyline(boundaryLines(boundaries), options).addTo(map).getBounds().pad(1);
    const near = inventory.all.some((row) => inventory.point(row) && around.contains(inventory.point(row)));
    const legend = near ? words.boundaries : words.boundaries_elsewhere;
    const textContent = fill(legend, { file: boundaries.file, n: boundaries.tolerance });
    Object.assign(byId("boundaries"), { textContent, hidden: false });
  }

  addStreets() {
    // OpenStreetMap refuses a page that sends no Referer, and one opened from a file sends none.
    byId("streets").parentElement.hidden = !location.protocol.startsWith("http");
    const attribution = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a>';
    const tiles = L.tileLayer(settings.tiles, { attribution, maxZoom: MAX_ZOOM, referrerPolicy: "origin" });
    const showing = (on) => byId("map").classList.toggle("streets", on);
    tiles.on("tileload", () => showing(true));
    tiles.on("tileerror", () => (byId("no-streets").hidden = false));
    byId("streets").onchange = ({ target }) => {
      byId("no-streets").hidden = true;
      showing(false);
      if (target.checked) tiles.addTo(this.map);
      else tiles.remove();
    };
  }

  addOverlay({ image, bounds, epicentre }) {
    L.imageOverlay(image, bounds, { opacity: 0.55, zIndex: 300 }).addTo(this.map);
    if (!epicentre) return;
    const star = el("span", { className: "epicentre", title: words.epicentre }, "★");
    marker(epicentre, star, { zIndexOffset: 2000, interactive: false }).addTo(this.map);
  }

  /** Leaflet cannot see the printed page's size, so the map takes that size on screen first. */
  refitForPrint() {
    const resize = (printing) => () => {
      byId("map").classList.toggle("printing", printing);
      this.map.invalidateSize({ animate: false });
      if (!this.chosen) this.fit(this.rows);
    };
    addEventListener("beforeprint", resize(true));
    addEventListener("afterprint", resize(false));
  }

  show(rows) {
    this.rows = rows.filter((row) => this.inventory.latitude[row] !== null);
    const unmapped = rows.length - this.rows.length;
    byId("unmapped").textContent = unmapped ? counted("unmapped", unmapped) : "";
    const atSeat = this.rows.filter((row) => this.inventory.approximate[row]).length;
    byId("at-seat").textContent = atSeat ? counted("at_seat", atSeat) : "";
    if (this.rows.length) this.fit(this.rows);
    else this.draw();
  }

  boundsOf(rows) {
    const corner = (pick) =>
      [this.inventory.latitude, this.inventory.longitude].map((column) =>
        rows.reduce((end, row) => pick(end, column[row]), column[rows[0]]),
      );
    return L.latLngBounds(corner(Math.min), corner(Math.max));
  }

  fit(rows, closest = 15) {
    if (!rows.length) return;
    const bounds = this.boundsOf(rows);
    const onePoint = bounds.getNorthEast().equals(bounds.getSouthWest());
    this.map.fitBounds(bounds, { padding: [44, 44], maxZoom: onePoint ? REGION_ZOOM : closest, animate: false });
  }

  draw() {
    const { map, inventory } = this;
    byId("map").classList.toggle("close-up", map.getZoom() > OUTLINES_TO_ZOOM);
    this.pins.clearLayers();
    const clusters = clustersIn(this.rows, this.x, this.y, 2 ** map.getZoom(), map.getPixelBounds());
    for (const rows of clusters) {
      const pin = marker(inventory.point(rows[0]), pinButton(inventory, rows));
      pin.on("click", () => this.choose(rows)).addTo(this.pins);
    }
    this.writeNames(clusters);
  }

  writeNames(clusters) {
    const { map, inventory } = this;
    const frame = byId("map").getBoundingClientRect();
    const taken = [...byId("map").querySelectorAll(".pin, .cluster .icon, .epicentre, .leaflet-control")].map((node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      const spare = node.matches(".pin:not(.cluster, .approximate)") ? 6 : 0;
      return boxAround(x - frame.x + width / 2, y - frame.y + height / 2, width - spare, height - spare);
    });
    const pane = map.getPane("names");
    L.DomUtil.setPosition(pane, map.containerPointToLayerPoint([0, 0]));
    const schools = clusters
      .filter((rows) => rows.every((row) => inventory.school[row] === inventory.school[rows[0]]))
      .map(([row]) => ({ name: inventory.schoolTitle(row), point: inventory.point(row) }));
    const listed = this.rows.slice(0, TOWNS_LISTED_FIRST).map((row) => inventory.place[row] ?? "");
    this.places.name(new Lettering(pane, map.getSize(), taken), schools, listed);
  }

  choose(rows) {
    this.earlierView = null;
    if (rows.length === 1) return this.open(rows[0]);
    const bounds = this.boundsOf(rows);
    const [a, b] = [bounds.getNorthEast(), bounds.getSouthWest()].map((at) => this.map.project(at, MAX_ZOOM));
    const inseparable = a.distanceTo(b) <= 2 * CLUSTER_RADIUS_PX;
    if (inseparable || this.map.getZoom() >= MAX_ZOOM) return this.listHere(rows);
    this.fit(rows, MAX_ZOOM);
    byId("map").focus({ preventScroll: true });
  }

  /** Ring one building and bring it into view; with null, return to the view from before. */
  highlight(row) {
    const { map } = this;
    const point = row === null ? null : this.inventory.point(row);
    this.chosen?.remove();
    this.chosen = null;
    if (point) {
      this.earlierView ??= [map.getCenter(), map.getZoom()];
      const ring = el("span", { className: "chosen" });
      this.chosen = marker(point, ring, { interactive: false, zIndexOffset: 1000 }).addTo(map);
      map.setView(point, Math.max(map.getZoom(), REGION_ZOOM), { animate: false });
    } else if (this.earlierView) {
      map.setView(...this.earlierView, { animate: false });
      this.earlierView = null;
    }
  }
}
