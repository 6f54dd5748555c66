// One building in full, laid out from the sections that the report declares.

const batches = new Map();

async function detailsOf(row, id) {
  if (settings.detailsFromFrame) {
    const found = await frameElement.detailsOf(id, row);
    return (column) => found[column] ?? null;
  }
  const batch = Math.floor(row / settings.detailsAtOnce);
  if (!batches.has(batch)) batches.set(batch, unpackTable(`details${batch}`, "details_texts"));
  const columns = await batches.get(batch);
  return (column) => (column ? columns[column][row % settings.detailsAtOnce] : null);
}

function cardLine(label, text) {
  const lead = label && el("span", { className: "lead" }, `${label}: `);
  if (!text.includes("\n")) return el("p", {}, lead, text);
  const items = text.split("\n").map((item) => el("li", {}, item));
  return el("div", {}, lead, el("ol", {}, items));
}

function cardNode(card, value) {
  const lines = card.lines.filter(([, column]) => value(column));
  const category = categories.findIndex(({ code }) => code === value(card.badge));
  if (!lines.length && category < 0) return null;
  const flag = value(card.flag) && el("span", { className: "flag" }, value(card.flag));
  return el(
    "div",
    { className: "card" },
    card.title && el("h4", {}, el("span", {}, card.title), flag, category >= 0 && badge(category)),
    lines.map(([label, column]) => cardLine(label, value(column))),
  );
}

function sectionNode(section, value) {
  const facts = section.facts
    .filter(([, column]) => value(column))
    .map(([label, column]) => el("div", {}, el("dt", {}, label), el("dd", {}, value(column))));
  const ordered = [...section.cards].sort((a, b) => !value(a.first) - !value(b.first));
  const cards = ordered.map((card) => cardNode(card, value)).filter(Boolean);
  if (!facts.length && !cards.length) return null;
  const heading = el("h3", {}, section.title);
  const content = [facts.length > 0 && el("dl", { className: "facts" }, facts), ...cards];
  return section.folded ? el("details", {}, el("summary", {}, heading), content) : el("section", {}, heading, content);
}

function detailLinks(point, survey) {
  const streets = point && `https://www.openstreetmap.org/?mlat=${point[0]}&mlon=${point[1]}&zoom=17`;
  return el(
    "p",
    { className: "links" },
    survey && el("a", { href: survey }, words.survey),
    streets && el("a", { href: streets, target: "_blank", rel: "noreferrer" }, words.street_map),
  );
}

function showDetail(inventory, row, value, open) {
  const siblings = inventory.blocksBeside(row).filter((other) => other !== row);
  const content = el(
    "article",
    {},
    el("h2", { id: "detail-title", tabIndex: -1 }, inventory.schoolTitle(row)),
    el("p", { className: "small" }, dotted(inventory.blockTitle(row), inventory.place[row], inventory.people(row))),
    inventory.approximate[row] && el("p", { className: "small" }, `${words.approximate}.`),
    el("p", { className: "verdict" }, badge(inventory.category[row]), " ", inventory.text[row]),
    settings.sections.map((section) => sectionNode(section, value)),
    siblings.length > 0 && [el("h3", {}, words.siblings), ...siblings.map((s) => blockButton(inventory, s, open))],
    detailLinks(inventory.approximate[row] ? null : inventory.point(row), value("link")),
  );
  const scroller = byId("detail").querySelector(".scroller");
  scroller.replaceChildren(content);
  byId("position").textContent = fill(words.position, { n: digits(row + 1), total: digits(settings.total) });
  byId("listing").hidden = true;
  byId("detail").hidden = false;
  scroller.scrollTop = 0;
  byId("detail-title").focus({ preventScroll: true });
  byId("detail").scrollIntoView({ block: narrow.matches ? "start" : "nearest" });
  // The office's page adds its own links to an opened building.
  const detail = { id: inventory.id[row], school_id: inventory.school_id[row], element: content };
  document.dispatchEvent(new CustomEvent("sismaula:opened", { detail }));
}

function hideDetail() {
  byId("detail").hidden = true;
  byId("listing").hidden = false;
}
