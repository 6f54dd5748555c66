// @ts-check
// The office's pages, in the order of the menu. A page is added with one line here.

import { say } from "../js/language.js";
import { assignPage } from "./campaign/assign.js";
import { coveragePage } from "./campaign/coverage.js";
import { schoolPage } from "./campaign/school.js";
import { filesPage } from "./files.js";
import { listPage } from "./list.js";
import { rankingPage } from "./ranking.js";
import { recordPage } from "./record.js";
import { teamPage } from "./team.js";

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
  files: { open: filesPage, title: say("Files", "Archivos") },
  campaign: { open: coveragePage, title: say("Campaign", "Campaña") },
  assign: { open: assignPage, under: "campaign" },
  school: { open: schoolPage, under: "campaign" },
  records: { open: listPage, title: say("Records", "Registros") },
  record: { open: recordPage, under: "records" },
  team: { open: teamPage, title: say("Team", "Equipo") },
};
