// The ways of answering a question. Each gets the question, its row and the editor, and returns elements.

import { button, checkbox, fill, fold, h, labelled } from "./dom.js";
import { choiceDrawing } from "./drawings.js";
import { schoolFinder } from "./finder.js";
import { hint } from "./hints.js";
import { pick, say, showNumber } from "./language.js";
import { UNKNOWN, isKnown, placeName, readNumber, spec } from "./model.js";
import { shortcuts } from "./shortcuts.js";
import { signKey } from "./sign.js";
import { newId, settings } from "./storage.js";

const DONT_KNOW = say("I don't know", "No sé");
const SUGGESTIONS = 6;
const SHORT_LABEL = 5;
const INPUT_TYPES = { date: "date", phone: "tel" };
const shown = (value) => (typeof value === "number" ? showNumber(value) : isKnown(value) ? value : "");

export function control(item, row, editor) {
  if (item.kind === "choice") return choices(item, row, editor);
  if (item.widget === "gps") return coordinates(item, row, editor);
  if (item.widget === "place") return place(item, row, editor);
  const { input, element } = entry(item, row, editor);
  if (item.name === "school_name") return [element, schoolFinder(input, editor)];
  return [shortcuts(item, row, editor, input), element];
}

function choices(item, row, editor) {
  const name = newId();
  const listed = [...item.choices.map(({ code, label }) => [code, pick(label)]), [UNKNOWN, DONT_KNOW]];
  const options = listed.map(([code, label]) => {
    // A municipality belongs to its country.
    const answers =
      item.name === "country" ? { country: code, admin_code: undefined } : { [item.name]: code };
    const input = h("input", {
      type: "radio",
      name,
      value: code,
      onchange: () => editor.answer(row, answers),
    });
    const words = h("span", {}, label, hint(item.name, code) && h("span.soft", {}, hint(item.name, code)));
    const option = h("label.option", {}, input, words, choiceDrawing(item.name, code));
    editor.watch(() => option.classList.toggle("chosen", (input.checked = row[item.name] === code)));
    return option;
  });
  const short =
    !choiceDrawing(item.name, listed[0][0]) &&
    item.choices.every(({ label }) => pick(label).length <= SHORT_LABEL);
  return h(short ? "div.options.short" : "div.options", {}, options);
}

function dontKnow(item, row, editor, inputs, alsoClears = {}) {
  const box = checkbox(DONT_KNOW, false, (checked) =>
    editor.answer(row, { ...alsoClears, [item.name]: checked ? UNKNOWN : undefined }),
  );
  editor.watch(() => {
    box.control.checked = row[item.name] === UNKNOWN;
    for (const input of inputs) input.disabled = box.control.checked;
  });
  return box;
}

/** Show the answer when something else sets it, but never disturb what is being typed. */
function follow(editor, input, value) {
  editor.watch(() => {
    if (document.activeElement !== input || input.disabled) input.value = value();
  });
}

/** Half of an emoji, left by cutting text at its limit, cannot be stored. */
const wellFormed = (text) => new TextDecoder().decode(new TextEncoder().encode(text)).trim();

function entry(item, row, editor) {
  const long = item.widget === "long_text";
  const input = h(long ? "textarea" : "input", {
    ...(long ? { rows: 3 } : { type: INPUT_TYPES[item.widget] ?? "text" }),
    inputMode: { number: "decimal", integer: "numeric" }[item.kind],
    maxLength: long ? spec.limits.textLength : 200,
    autocomplete: "off",
    "aria-label": pick(item.label),
    oninput: () =>
      editor.answer(row, {
        [item.name]: item.limits ? readNumber(input.value, item) : wellFormed(input.value),
      }),
  });
  const unknown = !item.required && !long && dontKnow(item, row, editor, [input]);
  follow(editor, input, () => shown(row[item.name]));
  const sign = item.limits?.[0] < 0 && signKey(input, pick(item.label));
  return { input, element: h("div.entry", {}, sign, input, item.unit, unknown) };
}

/** Offers, under an input, the [label, choose] pairs whose label has every word typed. */
function suggestions(input, candidates, ifNone = "") {
  const list = h("div.suggestions");
  input.addEventListener("input", async () => {
    const all = await candidates();
    const typed = fold(input.value);
    const words = typed.split(/[\s,]+/);
    const starts = ([label]) => Number(fold(label).startsWith(typed));
    const found = all
      .filter(([label]) => words.every((word) => fold(label).includes(word)))
      .sort((a, b) => starts(b) - starts(a));
    const offer = ([label, choose]) =>
      button(label, () => {
        input.blur();
        fill(list);
        choose();
      });
    fill(
      list,
      typed.length > 1 &&
        (found.length ? found.slice(0, SUGGESTIONS).map(offer) : ifNone && h("p.soft", {}, ifNone)),
    );
  });
  return list;
}

function place(item, row, editor) {
  const input = h("input", {
    type: "text",
    autocomplete: "off",
    placeholder: say("Type its name", "Escriba el nombre"),
    "aria-label": pick(item.label),
    oninput: () => editor.answer(row, { admin_code: wellFormed(input.value) }),
  });
  const choose = (country, admin_code) => () => {
    editor.answer(row, { admin_code });
    settings.put("country", country);
  };
  const candidates = () =>
    spec.places
      .filter(([country]) => country === row.country)
      .map(([country, code, name]) => [name, choose(country, code)]);
  const unknown = dontKnow(item, row, editor, [input]);
  follow(editor, input, () => placeName(row.admin_code) ?? shown(row.admin_code));
  return [
    h("div.entry", {}, input, unknown),
    suggestions(input, candidates, say("None has that name.", "Ninguno tiene ese nombre.")),
  ];
}

function coordinates(item, row, editor) {
  const news = h("p.soft", { role: "status" });
  const inputs = ["latitude", "longitude"].map((name) => {
    const input = h("input", {
      type: "text",
      inputMode: "decimal",
      autocomplete: "off",
      oninput: () => editor.answer(row, { [name]: readNumber(input.value, item) }),
    });
    follow(editor, input, () => shown(row[name]));
    return input;
  });
  function found({ coords }) {
    for (const input of inputs) input.blur();
    editor.answer(row, {
      latitude: Number(coords.latitude.toFixed(6)),
      longitude: Number(coords.longitude.toFixed(6)),
    });
    const metres = Math.round(coords.accuracy);
    fill(news, say(`Accurate to about ${metres} m.`, `Precisión de unos ${metres} m.`));
  }
  function failed() {
    fill(
      news,
      say(
        "No position. Turn on location, allow it for this page and try in the open.",
        "Sin posición. Active la ubicación, permítala para esta página e intente al aire libre.",
      ),
    );
  }
  function locate() {
    fill(news, say("Looking for satellites…", "Buscando satélites…"));
    navigator.geolocation.getCurrentPosition(found, failed, { enableHighAccuracy: true, timeout: 90_000 });
  }
  return [
    h(
      "div.entry",
      {},
      button(say("Use the GPS", "Usar el GPS"), locate),
      dontKnow(item, row, editor, inputs, { longitude: undefined }),
    ),
    news,
    [say("Latitude", "Latitud"), say("Longitude", "Longitud")].map((label, at) =>
      h("div.entry.signed", {}, signKey(inputs[at], label), labelled(label, inputs[at])),
    ),
  ];
}
