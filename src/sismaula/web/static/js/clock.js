// @ts-check
// Whether the phone's clock is right. It orders nothing, but it fills in the date of each visit.

import { count, say } from "./language.js";
import { siteFile } from "./site.js";
import { settings } from "./storage.js";

const HOUR_MS = 3_600_000;

/**
 * Note that the true time is now from `earliest` to `latest`.
 * @param {number} earliest
 */
export async function noteTime(earliest, latest = earliest) {
  if (Number.isNaN(earliest + latest)) return;
  const now = Date.now();
  const ahead = now - Math.min(Math.max(now, earliest), latest);
  await settings.put("clock", { earliest, ahead }).catch(() => {}); // A full phone must still send.
}

/** A plain host tells the time too, though a cache on the way may have held its answer for a while. */
export async function askHostTheTime() {
  const answer = await fetch(siteFile("worker.js"), { method: "HEAD", cache: "no-store" }).catch(() => null);
  if (!answer?.ok) return;
  const date = Date.parse(answer.headers.get("Date") ?? "");
  await noteTime(date, date + 1000 * Number(answer.headers.get("Age")));
}

/** @param {number} ms */
function span(ms) {
  const hours = Math.round(Math.abs(ms) / HOUR_MS);
  return hours < 24
    ? count(hours, "hour|hours", "hora|horas")
    : count(Math.round(hours / 24), "day|days", "día|días");
}

/** Empty while nothing shows that the clock is off. */
export async function clockWarning() {
  /** @type {{ earliest: number, ahead: number } | undefined} */
  const known = await settings.get("clock");
  if (!known) return "";
  const remedy = say(
    "Set the date and time to automatic, and check the date of each visit.",
    "Ponga la fecha y la hora en automático y revise la fecha de cada visita.",
  );
  if (Math.abs(known.ahead) > HOUR_MS) {
    const way = known.ahead > 0 ? say("ahead", "adelantado") : say("behind", "atrasado");
    return say(
      `When it last had signal, this phone's clock was ${span(known.ahead)} ${way}. ${remedy}`,
      `La última vez que hubo señal, el reloj de este teléfono estaba ${way} ${span(known.ahead)}. ${remedy}`,
    );
  }
  return Date.now() < known.earliest - HOUR_MS
    ? say(`This phone's clock has gone back. ${remedy}`, `El reloj de este teléfono se atrasó. ${remedy}`)
    : "";
}
