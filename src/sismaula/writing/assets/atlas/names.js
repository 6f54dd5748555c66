// @ts-check
// Which names the map writes, and where. All positions are pixels from the map's top left corner.

/**
 * @typedef {{ left: number, top: number, right: number, bottom: number }} Box
 * @typedef {{ text: string, kind: keyof typeof NAME_STYLES, x: number, y: number }} Name
 * @typedef {{ x: number, y: number }} Pixel
 */

/** `reach` lists how far from its point a name may stand; 0 centres it there. `room` is kept clear round it. */
const NAME_STYLES = {
  country: { font: "600 12px", reach: [0, 24], room: 4, dot: false },
  capital: { font: "700 12px", reach: [5, 21, 34, 50, 70], room: 4, dot: true },
  town: { font: "400 12px", reach: [5], room: 12, dot: true },
  listed: { font: "400 12px", reach: [5, 25], room: 7, dot: true },
  area: { font: "italic 400 11px", reach: [0, 6], room: 4, dot: false },
  school: { font: "400 11px", reach: [12, 25], room: 3, dot: false },
  pointer: { font: "600 11px", reach: [0, 16, 34], room: 2, dot: false },
};
const NAME_HEIGHT = 14;
/** A name further than this from its point is tied to it by a line. */
const BESIDE_PX = 16;
const SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1], [0.8, 0.8], [-0.8, 0.8], [0.8, -0.8], [-0.8, -0.8]];
const ARROWS = "→↘↓↙←↖↑↗";

/** @type {(x: number, y: number, width: number, height: number) => Box} */
export const boxAround = (x, y, width, height) => ({
  left: x - width / 2,
  top: y - height / 2,
  right: x + width / 2,
  bottom: y + height / 2,
});

/** @type {(a: Box, b: Box, room: number) => boolean} */
const overlap = (a, b, room) =>
  a.left - room < b.right && b.left < a.right + room && a.top - room < b.bottom && b.top < a.bottom + room;

/** Writes names one by one, each in the first free spot beside its point, or not at all. */
export class Lettering {
  /**
   * @param {HTMLElement} layer is emptied
   * @param {Pixel} size of the map
   * @param {Box[]} taken by markers and controls
   */
  constructor(layer, size, taken) {
    this.layer = layer;
    this.size = size;
    this.taken = taken;
    /** @type {Box[]} */
    this.written = [];
    this.family = getComputedStyle(layer).fontFamily;
    this.ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
    layer.replaceChildren();
  }

  /** @param {Pixel} at */
  inView({ x, y }) {
    return x >= 0 && y >= 0 && x <= this.size.x && y <= this.size.y;
  }

  /**
   * @param {Name} name
   * @returns {boolean} whether it found room
   */
  write(name) {
    const { font, dot } = NAME_STYLES[name.kind];
    if (!this.inView(name) || this.written.some((box) => overlap(boxAround(name.x, name.y, 0, 0), box, 2))) return false;
    this.ruler.font = `${font} ${this.family}`;
    const box = this.spot(name, this.ruler.measureText(name.text).width + 2);
    if (!box) return false;
    this.written.push(box);
    this.add(`place-name ${name.kind}-name`, name.text, box).style.font = `${font}/${NAME_HEIGHT}px ${this.family}`;
    if (NAME_STYLES[name.kind].reach[0]) this.tie(name, box);
    if (dot) {
      const mark = boxAround(name.x, name.y, 5, 5);
      this.add("town-dot", "", mark);
      this.taken.push(mark);
    }
    return true;
  }

  /**
   * @param {Pixel} at
   * @param {Box} box
   */
  tie({ x, y }, box) {
    const dx = Math.min(Math.max(x, box.left), box.right) - x;
    const dy = Math.min(Math.max(y, box.top), box.bottom) - y;
    if (Math.hypot(dx, dy) <= BESIDE_PX) return;
    const { style } = this.add("leader", "", boxAround(x, y, 0, 0));
    Object.assign(style, { width: `${Math.hypot(dx, dy)}px`, transform: `rotate(${Math.atan2(dy, dx)}rad)` });
  }

  /**
   * @param {Name} name
   * @param {number} width
   */
  spot({ kind, x, y }, width) {
    const { reach, room } = NAME_STYLES[kind];
    // Only a place that markers hide is worth a name at a distance.
    const hidden = this.taken.some((other) => overlap(boxAround(x, y, 0, 0), other, BESIDE_PX));
    for (const distance of hidden ? reach : reach.slice(0, 2)) {
      for (const [dx, dy] of distance ? SIDES : [[0, 0]]) {
        const across = dx * distance + (Math.sign(dx) * width) / 2;
        const down = dy * distance + (Math.sign(dy) * NAME_HEIGHT) / 2;
        const box = boxAround(x + across, y + down, width, NAME_HEIGHT);
        const inside = this.inView({ x: box.left, y: box.top }) && this.inView({ x: box.right, y: box.bottom });
        if (!inside || this.taken.some((other) => overlap(box, other, 0))) continue;
        if (!this.written.some((other) => overlap(box, other, room))) return box;
      }
    }
    return null;
  }

  /**
   * Name a place that is out of view, at the edge that it lies beyond.
   * @param {string} text
   * @param {Pixel} place
   */
  pointTo(text, place) {
    const [x, y] = [this.size.x / 2, this.size.y / 2];
    const [dx, dy] = [place.x - x, place.y - y];
    const share = Math.min((x - 14) / Math.abs(dx), (y - 14) / Math.abs(dy));
    const arrow = ARROWS[(Math.round((4 * Math.atan2(dy, dx)) / Math.PI) + 8) % 8];
    return this.write({ text: `${arrow} ${text}`, kind: "pointer", x: x + dx * share, y: y + dy * share });
  }

  /**
   * @param {string} className
   * @param {string} textContent
   * @param {Box} box
   */
  add(className, textContent, box) {
    const node = Object.assign(document.createElement("span"), { className, textContent });
    Object.assign(node.style, { left: `${box.left}px`, top: `${box.top}px` });
    return this.layer.appendChild(node);
  }
}
