// @ts-check
// Where the form is published: at the root of a server, or in any folder of a plain host.

export const HOME = new URL("../../", import.meta.url);
/** Forms in different folders of one host keep their records apart. */
export const STORAGE_NAME = HOME.pathname === "/" ? "sismaula" : `sismaula ${HOME.pathname}`;

/** @param {string} path */
export const siteFile = (path) => new URL(path, HOME);
