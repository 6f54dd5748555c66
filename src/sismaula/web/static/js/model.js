// The form's declarations, and what they make of a set of answers.
// A scope is the list of rows around a question, outermost first: the school, then its block, then its wall.

import { fold } from "./dom.js";
import { pick, say, showNumber } from "./language.js";
import { siteFile } from "./site.js";

export const UNKNOWN = "unknown";
export const spec = {};
const FIGURE = String.raw`\d+(?:[.,]\d+)?`;
const OPENING = String.raw`\s*${FIGURE}\s*(?:-|–|a|to)\s*${FIGURE}\s*`;
const OPENINGS = new RegExp(`^(?:0|[Nn]o|${OPENING}(?:;${OPENING})*;?)$`);

export async function loadSpec() {
  Object.assign(spec, await (await fetch(siteFile("static/form.json"))).json());
}

export const isBlank = (value) => value === undefined || value === null || value === "";
export const isKnown = (value) => !isBlank(value) && value !== UNKNOWN;
export const rowsOf = (row, item) => (Array.isArray(row[item.name]) ? row[item.name] : []);
export const rowTitle = (item, row, at) =>
  isKnown(row.name) ? row.name : `${pick(item.row)} ${row.number ?? at + 1}`;
export const schoolName = (name) => (isKnown(name) ? name : say("No name yet", "Aún sin nombre"));
export const placeName = (code) => spec.places.find((place) => place[1] === code)?.[2];

const holds = (when, scope) => scope.some((row) => when.codes.includes(row[when.name]));
export const isAlarming = (row) => spec.alarms.some((when) => holds(when, [row]));
const hasSevereSign = (row) =>
  Object.entries(row).some(([name, value]) => name.startsWith("inspection_") && value === "severe");
export const hasAlarm = (answers) => (answers.blocks ?? []).some(isAlarming);

export function isAsked(item, scope) {
  if (item.unless?.every((when) => holds(when, scope))) return false;
  return (!item.technical || scope[0].engineer === true) && item.when.every((when) => holds(when, scope));
}

/** Every question and attachment that is asked, with its `row`, the `trail` of titles and the block's position. */
export function* asked(part, scope, trail = [], block = undefined) {
  const row = scope[scope.length - 1];
  for (const item of part.items.filter((item) => isAsked(item, scope))) {
    if (item.type === "part") yield* asked(item, scope, trail, block);
    else if (item.type !== "repeat") yield { item, row, trail, block };
    else {
      for (const [at, inner] of rowsOf(row, item).entries()) {
        yield* asked(item, [...scope, inner], [...trail, rowTitle(item, inner, at)], block ?? at);
      }
    }
  }
}

/** The number, with either decimal mark; or the text as typed, when it is none or could mean two. */
export function readNumber(text, item) {
  const typed = text.trim().replace(/^[-−–]\s*/, "-");
  const shape = item.kind === "integer" ? /^-?\d+$/ : /^-?(\d+[.,]?\d*|[.,]\d+)$/;
  const mayBeThousands = /^[1-9]\d{0,2}[.,]\d{3}$/.test(typed) && typed.replace(/[.,]/, "") <= item.limits[1];
  return shape.test(typed) && !mayBeThousands ? Number(typed.replace(",", ".")) : typed;
}

/** Why an answer cannot be used, if it cannot. */
export function fault(item, row) {
  const value = row[item.name];
  if (item.type !== "question") return "";
  if (item.required)
    return isKnown(value) ? "" : say("This answer is needed.", "Esta respuesta es necesaria.");
  if (item.widget === "gps") return coordinatesFault(row);
  if (!isKnown(value)) return "";
  if (item.kind === "choice" && !item.choices.some((choice) => choice.code === value)) {
    return say("The choices have changed. Choose again.", "Las opciones cambiaron. Elija de nuevo.");
  }
  if (
    item.widget === "place" &&
    !spec.places.some(([country, code]) => country === row.country && code === value)
  )
    return say("Choose one from the list.", "Elija uno de la lista.");
  if (item.name === "openings_m") return openingsFault(value, row.length_m);
  if (item.name === "placard" && value === "green" && hasSevereSign(row)) {
    return say(
      "With severe damage the placard cannot be green.",
      "Con daño severo el aviso no puede ser verde.",
    );
  }
  return item.limits ? numberFault(item, value) : "";
}

/** A remark on an answer that is possible but unusual. */
export function doubt(item, row) {
  const value = row[item.name];
  if (typeof value !== "number") return "";
  if (item.widget === "gps") return signDoubt(row);
  if (item.name === "year_built" && value > new Date().getFullYear())
    return say("That year is still to come.", "Ese año aún no llega.");
  if (!item.typical || (value >= item.typical[0] && value <= item.typical[1])) return "";
  return say(
    `That is unusual. Check that it is in ${item.unit}.`,
    `Es poco común. Revise que esté en ${item.unit}.`,
  );
}

/** Names that two blocks share. */
export function repeatedNames(answers) {
  const names = (answers.blocks ?? []).map((block) => block.name).filter(isKnown);
  return names.filter((name, at) => names.findIndex((other) => fold(other) === fold(name)) < at);
}

function numberFault(item, value) {
  if (typeof value !== "number") {
    return item.kind === "integer"
      ? say("Write a whole number, in digits only.", "Escriba un número entero, solo con cifras.")
      : say(
          "Write a number such as 2.5 or 1200, with no mark for thousands.",
          "Escriba un número como 2,5 o 1200, sin separador de miles.",
        );
  }
  if (item.positive && value === 0) return say("It must be more than 0.", "Debe ser mayor que 0.");
  if (value >= item.limits[0] && value <= item.limits[1]) return "";
  const [low, high] = item.limits.map(showNumber);
  return (
    say(
      `Write a value from ${low} to ${high} ${item.unit}`,
      `Escriba un valor de ${low} a ${high} ${item.unit}`,
    ).trim() + "."
  );
}

function coordinatesFault({ latitude, longitude }) {
  const within = (value, most) => typeof value === "number" && Math.abs(value) <= most;
  if ((!isKnown(latitude) && !isKnown(longitude)) || (within(latitude, 90) && within(longitude, 180)))
    return "";
  return say(
    "Write both in degrees, such as 5.791 and -75.786.",
    "Escriba ambas en grados, como 5,791 y -75,786.",
  );
}

/** The three countries lie west of Greenwich, and Peru south of the equator. */
function signDoubt({ country, latitude, longitude }) {
  if (["CO", "PE", "EC"].includes(country) && longitude > 0)
    return say("In this country the longitude is negative.", "En este país la longitud es negativa.");
  return country === "PE" && latitude > 0
    ? say("In Peru the latitude is negative.", "En Perú la latitud es negativa.")
    : "";
}

function openingsFault(text, length) {
  if (!OPENINGS.test(text))
    return say("Write them like this: 1.8 to 3.45; 4 to 4.9", "Escríbalas así: 1,8 a 3,45; 4 a 4,9");
  const edges = (text.match(new RegExp(FIGURE, "g")) ?? []).map((edge) => Number(edge.replace(",", ".")));
  if (typeof length === "number") edges.push(length);
  if (edges.every((edge, at) => at === 0 || edge >= edges[at - 1])) return "";
  return say(
    "They must be in order and fit in the wall's length.",
    "Deben ir en orden y caber en la longitud del muro.",
  );
}
