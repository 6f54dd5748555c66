// @ts-check
// The office's pages, in the order of the menu. A page is added with one line here.

import { say } from "../js/language.js";
import { assignPage } from "./campaign/assign.js";
import { coveragePage } from "./campaign/coverage.js";
import { schoolPage } from "./campaign/school.js";
import { downloadsPage } from "./downloads.js";
import { filesPage } from "./files.js";
import { listPage } from "./list.js";
import { planPage } from "./plan.js";
import { rankingPage } from "./ranking.js";
import { recordPage } from "./record.js";
import { reviewPage } from "./review.js";
import { scenarioPage } from "./scenario.js";
import { phonesPage } from "./static-form.js";

/**
 * What a page gives. `refresh` is called every `everyMs` while it is shown, or every ten seconds.
 * @typedef {{element: HTMLElement, refresh?: () => Promise<unknown>, everyMs?: number}} Shown
 */

/**
 * By the name in the address, `#/name/id`. A page has a `title` in the menu, or lies `under` one that does.
 * @type {Record<string, {open: (id: string) => Promise<Shown>, title?: string, under?: string}>}
 */
export const PAGES = {
  ranking: { open: rankingPage, title: say("Priorities", "Prioridades") },
  downloads: { open: downloadsPage, title: say("Downloads", "Descargas") },
  scenario: { open: scenarioPage, title: say("Earthquake", "Sismo") },
  plan: { open: planPage, title: "Plan" },
  files: { open: filesPage, title: say("Files", "Archivos") },
  review: { open: reviewPage, under: "files" },
  campaign: { open: coveragePage, title: say("Campaign", "Campaña") },
  assign: { open: assignPage, under: "campaign" },
  school: { open: schoolPage, under: "campaign" },
  records: { open: listPage, title: say("Records", "Registros") },
  record: { open: recordPage, under: "records" },
  team: { open: phonesPage, title: say("Team", "Equipo") },
};
