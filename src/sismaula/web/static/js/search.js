// @ts-check
// Finding a school in the list, by a name as people write it, by any of its codes or by nearness.

/** @import { School } from "./types.js" */

const EARTH_RADIUS_M = 6_371_000;
/** As registries shorten them. */
const IN_FULL = new Map(
  Object.entries({
    ie: "institucion educativa",
    iee: "institucion educativa",
    iei: "institucion educativa inicial",
    iep: "institucion educativa",
    ies: "institucion educativa secundaria",
    ier: "institucion educativa rural",
    ied: "institucion educativa distrital",
    iem: "institucion educativa municipal",
    iet: "institucion educativa tecnica",
    ce: "centro educativa",
    cer: "centro educativa rural",
    inst: "institucion",
    instituto: "institucion",
    ed: "educativa",
    educ: "educativa",
    educativo: "educativa",
    cent: "centro",
    col: "colegio",
    esc: "escuela",
    sec: "seccion",
    rur: "rural",
    urb: "urbana",
    tec: "tecnica",
    tecnico: "tecnica",
    jard: "jardin",
    inf: "infantil",
    preesc: "preescolar",
    guard: "guarderia",
    coop: "cooperativo",
    sta: "santa",
    sto: "santo",
    ntra: "nuestra",
    nstra: "nuestra",
    sra: "senora",
    fco: "francisco",
    gral: "general",
    mons: "monsenor",
  }),
);
/** What kind of school it is. These words break ties, and need not be there. */
const KINDS = new Set(
  `institucion educativa centro colegio escuela seccion sede principal rural urbana mixta distrital
  municipal departamental tecnica inicial primaria secundaria`.split(/\s+/),
);
const FILLERS = new Set("de del el la las los y e n no nro num numero".split(" "));
/** What a typed word is worth when a school has it whole, begun, or with one letter wrong. */
const [WHOLE, BEGUN, MISTYPED] = [1, 0.7, 0.5];
const [OF_PLACE, OF_KIND] = [0.5, 0.1];

/**
 * In lower case, without accents or leading zeros, with initials joined and abbreviations in full.
 * @param {string} text
 * @param {(initials: string) => string} spell what to make of initials, once joined
 */
function words(text, spell = (initials) => initials) {
  const plain = text
    .replace(/[º°]/g, " ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/\bn(o|ro)?\.?\s*(?=\d)/g, " ")
    .replace(/\b[a-z](?:(?:\.\s*|\s+)[a-z]\b)+/g, (initials) => spell(initials.replace(/\W/g, "")))
    .replace(/(?<digit>\d)[\s.-](?=\d{3})/g, "$<digit>");
  return (plain.match(/[\p{L}\d]+/gu) ?? [])
    .flatMap((word) => (IN_FULL.get(word) ?? word.replace(/^0+(?=\d)/, "")).split(" "))
    .filter((word) => !FILLERS.has(word));
}

/**
 * The words that tell one school from another; or all, of a name such as "El Centro".
 * @param {string[]} all
 */
function telling(all) {
  const own = all.filter((word) => !KINDS.has(word));
  return own.length ? own : all;
}

/**
 * Whether one letter changed, added or left out makes them equal.
 * @param {string} a
 * @param {string} b
 */
function oneLetterApart(a, b) {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a.slice(at + Number(a.length >= b.length)) === b.slice(at + Number(b.length >= a.length));
}

/**
 * A number with one digit wrong is another school's.
 * @param {string} typed
 * @param {string} word
 */
function likeness(typed, word) {
  if (word.startsWith(typed)) return word === typed ? WHOLE : BEGUN;
  return typed.length >= 5 && oneLetterApart(typed, word) && !/\d/.test(typed) ? MISTYPED : 0;
}

/**
 * @param {string} typed
 * @param {string[]} among
 */
const best = (typed, among) => among.reduce((most, word) => Math.max(most, likeness(typed, word)), 0);

/** @param {School} school */
export const codesOf = (school) => [school.school_id, ...(school.school_codes ?? [])].flatMap((code) => words(code));

/**
 * @param {School} school
 * @param {string} code
 */
export const hasCode = (school, code) => codesOf(school).includes(words(code).join(""));

/**
 * A function that gives the schools that fit a text, best first.
 *
 * A school fits if it has every telling word that was typed, in its name, codes or place; or if every telling
 * word of its name was typed, as in "I.E. 17802 El Tayo" for a school that is listed as "17802".
 * @param {School[]} schools
 * @param {(school: School) => string} placeOf
 * @returns {(text: string) => School[]}
 */
export function searchAmong(schools, placeOf) {
  /** @type {Map<string, string[]>} */
  const places = new Map();
  const entries = schools.map((school) => {
    const [name, where] = [words(school.school_name), placeOf(school)];
    if (!places.has(where)) places.set(where, words(where));
    return { school, name, own: telling(name), codes: codesOf(school), place: places.get(where) ?? [] };
  });
  /** @param {string[]} all */
  function fitting(all) {
    if (all.join("").length < 2) return [];
    const typed = telling(all);
    const kinds = all.filter((word) => !typed.includes(word));
    const found = [];
    for (const { school, name, own, codes, place } of entries) {
      const worths = typed.map(
        (word) =>
          Math.max(best(word, name), word.length >= 4 || codes.includes(word) ? best(word, codes) : 0) ||
          OF_PLACE * best(word, place),
      );
      if (!worths.some(Boolean)) continue;
      const named = own.filter((word) => all.some((one) => [WHOLE, MISTYPED].includes(likeness(one, word))));
      const complete = worths.every(Boolean);
      if (!complete && named.length < own.length) continue;
      const score =
        worths.reduce((sum, worth) => sum + worth, complete ? typed.length : 0) +
        named.length / (2 * own.length || 1) +
        OF_KIND * kinds.filter((word) => name.includes(word)).length;
      found.push({ school, score });
    }
    return found.sort((a, b) => b.score - a.score).map(({ school }) => school);
  }
  return (text) => {
    const found = fitting(words(text));
    // The initials may be a person's, as in "I.E. J. M. Arguedas".
    return found.length ? found : fitting(words(text, () => " "));
  };
}

/**
 * Along the Earth's surface; infinite if either place is unknown.
 * @param {Pick<School, "latitude" | "longitude">} from
 * @param {Pick<School, "latitude" | "longitude">} to
 */
export function metresBetween(from, to) {
  const degrees = [from.latitude, from.longitude, to.latitude, to.longitude];
  if (!degrees.every((value) => typeof value === "number")) return Infinity;
  const [lat1, lon1, lat2, lon2] = degrees.map((value) => (value * Math.PI) / 180);
  const haversine =
    Math.sin((lat2 - lat1) / 2) ** 2 + Math.cos(lat1) * Math.cos(lat2) * Math.sin((lon2 - lon1) / 2) ** 2;
  return 2 * EARTH_RADIUS_M * Math.asin(Math.sqrt(haversine));
}
