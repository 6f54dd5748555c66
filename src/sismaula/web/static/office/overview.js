// @ts-check
// What the office holds, in a few figures.

import { request } from "../js/api.js";
import { lang } from "../js/language.js";

/**
 * @typedef {object} Overview
 * @property {string} stamp
 * @property {number} buildings
 * @property {number} described Those of which someone has said what they are like.
 * @property {boolean} example
 * @property {number} invalid_cells
 * @property {string | null} unreadable Why there is no ranking, when a stored file cannot be read.
 * @property {string | null} boundaries
 * @property {string[]} formats
 */

/** @returns {Promise<Overview>} */
export const overview = () => request("GET", `/overview?lang=${lang}`);

/** Groups of digits are parted by a space, which no country takes for a decimal mark. @param {number} n */
export const digits = (n) =>
  n.toLocaleString("en", { maximumFractionDigits: 2 }).replaceAll(",", "\u00a0").replace(".", lang === "es" ? "," : ".");

/** "1 row", "2 000 rows". @param {number} n @param {string} en @param {string} es */
export const counted = (n, en, es) => `${digits(n)} ${(lang === "es" ? es : en).split("|")[n === 1 ? 0 : 1]}`;
