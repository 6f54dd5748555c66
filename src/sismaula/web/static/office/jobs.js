// @ts-check
// Long jobs. They go on in the server while the person looks at other pages.

import { API, request } from "../js/api.js";
import { fill, h, notice } from "../js/dom.js";
import { lang, pick, say } from "../js/language.js";
import { actionButton, reporting } from "./parts.js";
import { progressBar, saved } from "./transfer.js";

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} kind
 * @property {"waiting" | "running" | "done" | "failed"} state
 * @property {number} done
 * @property {number} seconds
 * @property {{en: string, es: string} | null} message
 * @property {string[]} files
 * @property {boolean} current The data have not changed since it read them.
 * @property {any} asked
 */

const POLL_MS = 400;

/** @returns {Promise<Job[]>} */
export const listJobs = () => request("GET", "/jobs");

/** @param {Job} job @param {string} name */
export const fileAddress = (job, name) => `${API}/jobs/${job.id}/files/${name}`;

/**
 * Show a job's progress in `place` until it ends. Resolves to the finished job; or to null if it fails, is
 * cancelled or its page is left.
 * @param {Job} job
 * @param {HTMLElement} place
 * @returns {Promise<Job | null>}
 */
export async function follow(job, place) {
  let cancelled = false;
  const cancel = reporting(place, async () => {
    cancelled = true;
    await request("DELETE", `/jobs/${job.id}`);
    fill(place, h("p.soft", { role: "status" }, say("Cancelled.", "Se canceló.")));
  });
  const move = progressBar(place, cancel);
  const bar = place.firstChild;
  const unwanted = () => cancelled || !bar?.isConnected;
  while (job.state === "waiting" || job.state === "running") {
    const working = say("Working…", "Trabajando…");
    const slow = say("Still working. You may use other pages.", "Sigue trabajando. Puede usar otras páginas.");
    const waiting = say("Waiting for another job…", "Esperando a que termine otro trabajo…");
    move(job.seconds < 1 ? working : job.state === "waiting" ? waiting : job.seconds < 10 ? working : slow, job.done);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (unwanted()) return null;
    try {
      job = await request("GET", `/jobs/${job.id}`);
    } catch (error) {
      if (!unwanted()) throw error;
    }
    if (unwanted()) return null;
  }
  fill(place, job.message && notice(pick(job.message), ".bad"));
  return job.message ? null : job;
}

/**
 * A button that starts a job and downloads its one file. A job of its kind among `known` is taken up again.
 * @param {{label: string, kind: string, path: string, query?: Record<string, string>, look?: string}} offer
 * @param {Job[]} known
 * @param {HTMLElement} place
 * @returns {HTMLElement}
 */
export function downloadButton({ label, kind, path, query, look }, known, place) {
  /** @param {Job} job @param {string} text */
  const link = (job, text) => h("a", { href: fileAddress(job, job.files[0]), download: job.files[0] }, text);
  /** @param {Job} started */
  async function save(started) {
    const job = await follow(started, place);
    if (!job) return;
    link(job, "").click();
    fill(place, saved(job.files[0]));
  }
  const earlier = known.find((job) => job.kind === kind);
  if (earlier?.state !== "done") {
    if (earlier) reporting(place, save)(earlier);
  } else if (earlier.current) {
    fill(place, h("p.soft", {}, say("Ready: ", "Listo: "), link(earlier, earlier.files[0])));
  }
  const start = async () => save(await request("POST", `${path}?${new URLSearchParams({ lang, ...query })}`));
  return actionButton(label, place, start, look);
}
