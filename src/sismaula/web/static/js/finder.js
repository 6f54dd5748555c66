// @ts-check
// Linking a record to a school of the list, so that the office counts it as that school.

import { button, fill, fold, h } from "./dom.js";
import { say, showNumber } from "./language.js";
import { isKnown, spec } from "./model.js";
import { answersFrom, placeOf, schoolList } from "./schools.js";
import { hasCode, metresBetween } from "./search.js";

/** @import { Editor, School, Spec } from "./types.js" */

const OFFERED = 6;

/**
 * Blanks for the answers that came from a school and were not changed since.
 * @param {Editor} editor
 * @param {School | undefined} school
 */
function without({ record }, school) {
  const taken = Object.entries(school ? answersFrom(school, record.form) : {});
  const own = ["school_name", "country"];
  return Object.fromEntries(
    taken
      .filter(([name, value]) => record.answers[name] === value && !own.includes(name))
      .map(([name]) => [name, undefined]),
  );
}

/**
 * An inspection takes the school's blocks too. A survey does not, since a block in it counts as seen.
 * @param {Editor} editor
 * @param {School} school
 */
async function link(editor, school) {
  const { answers, form } = editor.record;
  const cleared = without(editor, (await schoolList()).byId.get(answers.school_id));
  const taken = answersFrom(school, form);
  if (taken.country && taken.country !== answers.country) cleared.admin_code = undefined;
  if (isKnown({ ...answers, ...cleared }.school_pupils)) delete taken.school_pupils;
  if (form === "inspection" && !answers.blocks?.length) {
    const names = (school.blocks ?? []).slice(0, /** @type {Spec} */ (spec).limits.rows);
    taken.blocks = names.map((name, at) => ({ number: at + 1, name }));
  }
  editor.answer(answers, { ...cleared, ...taken });
}

/** @param {number} metres */
const showDistance = (metres) =>
  metres < 995 ? `${10 * Math.round(metres / 10)} m` : `${showNumber(Math.round(metres / 100) / 10)} km`;

/**
 * @param {School} school
 * @param {number} metres
 */
const describe = (school, metres = Infinity) =>
  [school.school_name, placeOf(school), school.school_id, metres < Infinity && showDistance(metres)]
    .filter(Boolean)
    .join(" · ");

/**
 * @param {Editor} editor
 * @param {School[]} schools
 * @param {() => void} chosen
 * @param {Pick<School, "latitude" | "longitude">} here
 * @returns {HTMLElement[]}
 */
function offers(editor, schools, chosen, here = editor.record.answers) {
  const offer = (/** @type {School} */ school) =>
    button(describe(school, metresBetween(here, school)), () => link(editor, school).then(chosen));
  /** @type {HTMLElement} */
  const more = button(say("See more", "Ver más"), () =>
    more.replaceWith(...offers(editor, schools.slice(OFFERED), chosen, here)),
  );
  return [...schools.slice(0, OFFERED).map(offer), ...(schools.length > OFFERED ? [more] : [])];
}

/**
 * Namesakes abound, so those of the record's own municipality come first.
 * @param {Editor} editor
 * @param {School[]} schools
 */
function localFirst({ record }, schools) {
  const local = (/** @type {School} */ school) =>
    Number(isKnown(school.admin_code) && school.admin_code === record.answers.admin_code);
  return schools.sort((a, b) => local(b) - local(a));
}

/**
 * What goes under the box for the school's name.
 * @param {HTMLInputElement} input
 * @param {Editor} editor
 */
export function schoolFinder(input, editor) {
  const { answers } = editor.record;
  const [list, linked] = [h("div.suggestions"), h("div.linked")];
  const near = button(say("Schools near me", "Sedes cerca de mí"), locate);
  const tell = (/** @type {string} */ text) => h("p.soft", { role: "status" }, text);
  function chosen() {
    input.value = answers.school_name;
    fill(list);
  }
  async function suggest() {
    const { all, search } = await schoolList();
    const found = localFirst(editor, search(input.value));
    const none = say(
      "It is not in the list. You can go on with this name.",
      "No está en la lista. Puede seguir con este nombre.",
    );
    fill(
      list,
      offers(editor, found, chosen),
      !found.length && all.length > 0 && input.value.length > 3 && tell(none),
    );
  }
  /** @param {GeolocationPosition} position */
  async function offerNearest({ coords }) {
    const nearest = (await schoolList()).all
      .map((school) => ({ school, metres: metresBetween(coords, school) }))
      .filter(({ metres }) => metres < Infinity)
      .sort((a, b) => a.metres - b.metres)
      .map(({ school }) => school);
    fill(list, offers(editor, nearest, chosen, coords));
  }
  function locate() {
    const failed = say(
      "No position. Turn on location, or search by name or code.",
      "Sin posición. Active la ubicación, o busque por nombre o código.",
    );
    fill(list, tell(say("Looking for satellites…", "Buscando satélites…")));
    navigator.geolocation.getCurrentPosition(offerNearest, () => fill(list, tell(failed)), {
      enableHighAccuracy: true,
      timeout: 90_000,
    });
  }
  /** @type {School | undefined} */
  let shown;
  async function showLink() {
    const { all, byId } = await schoolList();
    const school = byId.get(answers.school_id);
    near.hidden = Boolean(school) || !all.some(({ latitude }) => typeof latitude === "number");
    input.placeholder = all.length ? say("Name or code", "Nombre o código") : "";
    if (school === shown) return;
    shown = school;
    fill(
      linked,
      school && [
        h("p", {}, say("In the list: ", "En la lista: "), describe(school)),
        button(say("It is another", "Es otra"), () => editor.answer(answers, without(editor, school))),
      ],
    );
  }
  near.hidden = true;
  input.addEventListener("input", suggest);
  editor.watch(showLink);
  return [list, linked, h("div.row", {}, near)];
}

/**
 * For a record that is linked to no school: those that its name or its code could mean.
 * @param {Editor} editor
 * @param {() => void} chosen
 */
export function linkOffer(editor, chosen) {
  const { school_id, school_name } = editor.record.answers;
  const place = h("div");
  schoolList().then(({ all, byId, search }) => {
    if (byId.has(school_id)) return;
    const coded = isKnown(school_id) ? all.filter((school) => hasCode(school, school_id)) : [];
    const found = [...new Set([...coded, ...localFirst(editor, search(school_name ?? ""))])];
    if (!found.length) return;
    const about = say(
      "Choose it, so that it is not counted twice. If it is none of these, go on.",
      "Elíjala, para que no se cuente dos veces. Si no es ninguna, continúe.",
    );
    fill(
      place,
      h(
        "section.card",
        {},
        h("h2", {}, say("Is it one of these schools?", "¿Es una de estas sedes?")),
        h("p.soft", {}, about),
        h("div.suggestions", {}, offers(editor, found, chosen)),
      ),
    );
  });
  return place;
}

/**
 * The names that the office has for this school's blocks, less those of `taken`.
 * @param {Editor} editor
 * @param {Record<string, any>[]} taken
 */
export async function listedBlocks({ record }, taken) {
  /** @type {string[]} */
  const names = (await schoolList()).byId.get(record.answers.school_id)?.blocks ?? [];
  return names.filter((name) => !taken.some((block) => fold(block.name ?? "") === fold(name)));
}
