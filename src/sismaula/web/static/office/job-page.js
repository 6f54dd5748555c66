// @ts-check
// A page that asks a few questions, runs a job and shows its report.

import { button, fill, h, notice } from "../js/dom.js";
import { say } from "../js/language.js";
import { fileAddress, follow, listJobs } from "./jobs.js";
import { strip } from "./next-step.js";
import { overview } from "./overview.js";
import { reporting } from "./parts.js";
import { reportFrame } from "./report-frame.js";
import { needsSchools } from "./welcome.js";

/** @typedef {import("./jobs.js").Job} Job */

/**
 * What a form is given. It calls `run` with the job that it has started; progress and refusals go in `place`.
 * @typedef {object} Asking
 * @property {(job: Job | null) => Promise<void>} run
 * @property {HTMLElement} place
 * @property {any} asked What the last job was asked, if there was one.
 * @property {import("./overview.js").Overview} held
 */

/** By extension. @type {Record<string, string>} */
const DOWNLOADS = {
  xlsx: say("Download for Excel", "Descargar para Excel"),
  html: say("Download the report", "Descargar el informe"),
  geojson: "GeoJSON",
};

/**
 * One option of several, with a line that explains it.
 * @param {{name: string, value: string, checked: boolean, onchange?: () => unknown}} input
 * @param {string} label
 * @param {string} about
 * @returns {HTMLElement}
 */
export const option = (input, label, about) =>
  h(
    "label.option",
    {},
    h("input", { type: "radio", required: true, ...input }),
    h("span", {}, h("strong", {}, label), h("span.soft", {}, about)),
  );

/**
 * @param {object} page
 * @param {string} page.kind
 * @param {string} page.again The label of the button that goes back to the form.
 * @param {(asked: any) => string} page.describe
 * @param {(asking: Asking) => HTMLElement | Promise<HTMLElement>} page.form
 * @returns {Promise<import("./pages.js").Shown>}
 */
export async function jobPage({ kind, again, describe, form }) {
  const [held, jobs] = await Promise.all([overview(), listJobs()]);
  if (!held.buildings) return needsSchools();
  const last = jobs.find((job) => job.kind === kind);
  const [element, place] = [h("div.report"), h("div")];
  const questions = h("div.framed", {}, await form({ run, place, asked: last?.asked, held }));

  /** @param {Job | null} started */
  async function run(started) {
    const job = started && (await follow(started, place));
    if (job) show(job);
  }
  /** @param {Job} job */
  function show(job) {
    const news = h("div");
    const links = Object.entries(DOWNLOADS).map(([extension, label]) => {
      const name = job.files.find((file) => file.endsWith(`.${extension}`));
      const look = extension === "xlsx" ? ".main" : "";
      return name && h(`a.button${look}`, { href: fileAddress(job, name), download: name }, label);
    });
    const report = job.files.find((file) => file.endsWith(".html")) ?? "";
    const stale = say(
      "The data have changed since this was worked out. Work it out again to include them.",
      "Los datos cambiaron después de este cálculo. Repítalo para incluirlos.",
    );
    const title = describe(job.asked);
    fill(
      element,
      !job.current && notice(stale),
      strip(title, button(again, () => fill(element, questions)), links),
      news,
      h("div.framed", {}, reportFrame(`${fileAddress(job, report)}?shown=true`, title, news)),
    );
  }

  fill(element, questions);
  if (last?.state === "done") show(last);
  else if (last) reporting(place, run)(last);
  return { element };
}
