// @ts-check
// What tells the reader where the map is: towns, departments, countries and the user's own boundaries.

/**
 * @import { Lettering, Name, Pixel } from "./names.js"
 * @typedef {[number, number]} Point latitude and longitude
 * @typedef {{ point: Point, name: string }} Named
 * @typedef {{ name: string[], department: string[], latitude: number[], longitude: number[], rank: number[] }} Towns
 * @typedef {{ step: number, lines: number[][], labels: [string, number, number, number][] }} Boundaries
 * @typedef {object} View the part of a Leaflet map that is used here
 * @property {() => number} getZoom
 * @property {() => Pixel} getSize
 * @property {(point: Point) => Pixel} latLngToContainerPoint
 * @property {(a: Point, b: unknown) => number} distance in metres
 * @property {() => unknown} getCenter
 */

/** By a town's rank, the zoom from which it is named. */
const TOWNS_FROM_ZOOM = [3.5, 4.5, 6, 7.5];
const COUNTRIES_TO_ZOOM = 6;
const DEPARTMENT_ZOOMS = [6, 9];
const SCHOOLS_FROM_ZOOM = 10;
const LONGEST_NAME = 32;
const SMALLEST_NAMED_AREA_PX = 45;
/** With fewer towns in view, the nearest ones beyond the edges are pointed to, if within this distance. */
const FEW_TOWNS = 3;
const NEARBY_M = 200_000;

/**
 * @param {Boundaries} boundaries
 * @returns {Point[][]}
 */
export function boundaryLines({ step, lines }) {
  return lines.map((steps) => {
    let [latitude, longitude] = [0, 0];
    return Array.from({ length: steps.length / 2 }, (_, i) => [
      (latitude += steps[2 * i]) * step,
      (longitude += steps[2 * i + 1]) * step,
    ]);
  });
}

export class Places {
  /**
   * @param {View} map
   * @param {{ countries: Named[], departments: Named[], towns: Towns, boundaries: Boundaries | null }} known
   */
  constructor(map, { countries, departments, towns, boundaries }) {
    this.map = map;
    this.countries = countries;
    this.departments = departments;
    this.areas = boundaries?.labels ?? [];
    this.towns = towns.name.map((name, i) => ({
      name,
      key: plain(name + towns.department[i]),
      rank: towns.rank[i],
      point: /** @type {Point} */ ([towns.latitude[i], towns.longitude[i]]),
    }));
  }

  /**
   * Write as many names as fit, the most telling first.
   * @param {Lettering} lettering
   * @param {Named[]} schools that have a marker of their own
   * @param {string[]} listed the municipalities and departments of the first buildings, which go before other towns
   */
  name(lettering, schools, listed) {
    const zoom = this.map.getZoom();
    /** @type {(kind: Name["kind"], named: Named) => boolean} */
    const write = (kind, { name, point }) => lettering.write({ text: name, kind, ...this.map.latLngToContainerPoint(point) });
    /** @type {Set<string>} */
    const named = new Set();
    const wanted = new Set(listed.map(plain));
    const isListed = (/** @type {Places["towns"][0]} */ town) => wanted.has(town.key);
    const inOrder = [
      ...this.towns.filter((town) => town.rank <= 1),
      ...this.towns.filter((town) => town.rank > 1).sort((a, b) => Number(isListed(b)) - Number(isListed(a))),
    ];
    for (const town of inOrder) {
      const due = zoom >= TOWNS_FROM_ZOOM[isListed(town) ? Math.min(town.rank, 2) : town.rank];
      const kind = town.rank <= 1 ? "capital" : isListed(town) ? "listed" : "town";
      if (due && write(kind, town)) named.add(plain(town.name));
    }
    if (zoom < COUNTRIES_TO_ZOOM) for (const country of this.countries) write("country", country);
    if (zoom >= DEPARTMENT_ZOOMS[1] && named.size < FEW_TOWNS) this.pointToNearest(lettering, named);
    const pixelsADegree = (256 * 2 ** zoom) / 360;
    for (const [name, latitude, longitude, span] of this.areas) {
      if (span * pixelsADegree < SMALLEST_NAMED_AREA_PX) break;
      if (!named.has(plain(name))) write("area", { name, point: [latitude, longitude] });
    }
    if (zoom >= DEPARTMENT_ZOOMS[0] && zoom < DEPARTMENT_ZOOMS[1]) {
      for (const { name, point } of this.departments) write("country", { name: name.toUpperCase(), point });
    }
    if (zoom >= SCHOOLS_FROM_ZOOM) {
      // It is the end of a school's name that tells it from others.
      const short = (/** @type {string} */ name) => (name.length > LONGEST_NAME ? `…${name.slice(-LONGEST_NAME).replace(/^\S*\s/, "")}` : name);
      for (const { name, point } of schools) write("school", { name: short(name), point });
    }
  }

  /**
   * @param {Lettering} lettering
   * @param {Set<string>} named
   */
  pointToNearest(lettering, named) {
    const centre = this.map.getCenter();
    const nearest = this.towns
      .map((town) => ({ ...town, metres: this.map.distance(town.point, centre) }))
      .filter(({ name, metres }) => metres < NEARBY_M && !named.has(plain(name)))
      .sort((a, b) => a.metres - b.metres);
    for (const { name, point, metres } of nearest.slice(0, FEW_TOWNS)) {
      const place = this.map.latLngToContainerPoint(point);
      const km = (metres / 1000).toFixed(metres < 2000 ? 1 : 0);
      if (!lettering.inView(place)) lettering.pointTo(`${name}, ${km} km`, place);
    }
  }
}

/** @param {string} name */
function plain(name) {
  return name.normalize("NFD").replace(/[^a-z0-9]/gi, "").toLowerCase();
}
