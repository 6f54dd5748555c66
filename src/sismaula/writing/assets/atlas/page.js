// Helpers shared by the page's scripts. Users' text only ever enters the page as text nodes.

const byId = (id) => document.getElementById(id);
const settings = JSON.parse(byId("settings").textContent);
const { words, categories } = settings;
const narrow = matchMedia("(max-width: 860px)");

async function unpack(name) {
  const binary = atob(byId(`packed-${name}`).textContent);
  if (!binary) return null;
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).json();
}

/** A table in which some columns hold positions in the lists of `textsName`. */
async function unpackTable(name, textsName) {
  const [columns, texts] = await Promise.all([unpack(name), unpack(textsName)]);
  for (const [column, listed] of Object.entries(texts)) columns[column] = columns[column].map((i) => listed[i] ?? null);
  return columns;
}

/** An element with these properties. Children that are null, false or empty are left out. */
function el(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat().filter(Boolean));
  return node;
}

const digits = (n) => (n < 10000 ? String(n) : String(n).replace(/\B(?=(\d{3})+$)/g, "\u00a0"));
const fill = (template, values) => template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
const counted = (key, n) => fill(words[key].split("|")[n === 1 ? 0 : 1], { n: digits(n) });
const dotted = (...parts) => [...new Set(parts.filter(Boolean))].join(" · ");

const icons = categories.map((category) => el("template", { innerHTML: category.icon }).content.firstChild);
const icon = (category) => icons[category].cloneNode(true);

function badge(category) {
  const node = el("span", { className: "badge" }, icon(category), categories[category].label);
  node.style.setProperty("--colour", categories[category].colour);
  return node;
}

/** The listed buildings, by column. A building is its position in them. */
class Inventory {
  constructor(columns) {
    Object.assign(this, columns);
    this.all = columns.id.map((_, row) => row);
    this.schools = this.bySchool(this.all);
  }

  /** Each school's number and its blocks among `rows`, in the order of the first of them. */
  bySchool(rows) {
    const groups = new Map();
    for (const row of rows) {
      const blocks = groups.get(this.school[row]);
      if (blocks) blocks.push(row);
      else groups.set(this.school[row], [row]);
    }
    return groups;
  }

  blocksBeside(row) {
    return this.schools.get(this.school[row]);
  }

  schoolTitle(row) {
    const alone = this.blocksBeside(row).length === 1;
    return this.school_name[row] || (alone && this.name[row]) || this.school_id[row] || this.id[row] || "—";
  }

  /** What tells a block from its school. */
  blockTitle(row) {
    const name = this.name[row] === this.schoolTitle(row) ? null : this.name[row];
    return dotted(name, this.id[row]);
  }

  people(row) {
    return this.occupants[row] === null ? words.unknown : counted("occupants", this.occupants[row]);
  }

  point(row) {
    return this.latitude[row] === null ? null : [this.latitude[row], this.longitude[row]];
  }
}
