// @ts-check
// The budget plan: a sum to spend, and the office's own price for each kind of work.

import { request } from "../js/api.js";
import { fill, h, notice } from "../js/dom.js";
import { lang, say } from "../js/language.js";
import { jobPage, option } from "./job-page.js";
import { moneyEntry, readMoney } from "./money.js";
import { digits } from "./overview.js";
import { card, reporting } from "./parts.js";

const OBJECTIVES = {
  lives: [
    say("Saving lives", "Salvar vidas"),
    say("Most deaths avoided over the years.", "Evitar más muertes a lo largo de los años."),
  ],
  occupants: [
    say("Avoiding heavy damage", "Evitar el daño grave"),
    say("Fewest people in heavily damaged buildings.", "Menos personas en edificios con daño grave."),
  ],
};

/** @param {import("./job-page.js").Asking} asking */
async function form({ run, place, held }) {
  /** @type {{works: {key: string, label: string, help: string}[], last: any}} */
  const { works, last } = await request("GET", `/works?lang=${lang}`);
  const onsubmit = reporting(place, async (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const typed = (/** @type {string} */ name) => readMoney(entries.elements[name].value);
    const prices = Object.fromEntries(works.map(({ key }) => [key, typed(key)]).filter(([, price]) => price));
    if (!Object.keys(prices).length) {
      entries.elements[works[0].key].focus();
      fill(place, notice(say("Type the price of at least one work.", "Escriba el precio de al menos una obra."), ".bad"));
      return;
    }
    const wanted = { budget: typed("budget"), prices, objective: entries.elements.objective.value };
    await run(await request("POST", `/jobs/plan?lang=${lang}`, wanted));
  });
  const currency = say("In the same currency as the prices.", "En la misma moneda que los precios.");
  const priced = say(
    "Per m² of floor, from your own contracts: sismaula brings no prices. Leave blank a work that you would not do, but always price replacing: some urgent buildings take nothing less.",
    "Por m² construido, según sus propios contratos: sismaula no trae precios. Deje en blanco la obra que no haría, pero dé siempre el precio de reemplazar: algunos edificios urgentes no admiten otra.",
  );
  const undescribed = say(
    "Most of these schools have not been described. The plan will size a budget, but visit each school before contracting anything.",
    "La mayoría de estas sedes está sin describir. El plan sirve para dimensionar un presupuesto, pero visite cada sede antes de contratar.",
  );
  const entries = h(
    "form",
    { onsubmit },
    held.described * 2 < held.buildings && h("p.notice", {}, undescribed),
    moneyEntry("budget", say("Budget", "Presupuesto"), currency, last?.budget),
    h(
      "fieldset",
      {},
      h("legend", {}, say("What does each work cost?", "¿Cuánto cuesta cada obra?")),
      h("p.soft", {}, priced),
      works.map(({ key, label, help }) => moneyEntry(key, label, help, last?.prices[key])),
    ),
    h(
      "fieldset",
      {},
      h("legend", {}, say("What matters most?", "¿Qué importa más?")),
      Object.entries(OBJECTIVES).map(([value, [label, about]]) =>
        option({ name: "objective", value, checked: value === (last?.objective ?? "lives") }, label, about),
      ),
    ),
    h("div.row", {}, h("button.button.main", {}, say("Make the plan", "Hacer el plan"))),
    place,
  );
  entries.elements.budget.required = true;
  return h("main.narrow", {}, card(say("Where does the money do most?", "¿Dónde rinde más el dinero?"), entries));
}

export const planPage = () =>
  jobPage({
    kind: "plan",
    again: say("Change the figures", "Cambiar las cifras"),
    describe: ({ budget }) => say(`Plan for a budget of ${digits(budget)}`, `Plan para un presupuesto de ${digits(budget)}`),
    form,
  });
