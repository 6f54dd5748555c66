// Help drawings. A choice's is 120 by 80 units; a question's is 240 by 90. Red marks what to look at.

import { say } from "./language.js";

const box = (look, x, y, width, height) =>
  `<rect class="${look}" x="${x}" y="${y}" width="${width}" height="${height}"/>`;
const path = (look, d) => `<path class="${look}" d="${d}"/>`;
const ring = (x, y, radius = 11) => `<circle class="mark" cx="${x}" cy="${y}" r="${radius}"/>`;
const words = (x, y, text) => `<text x="${x}" y="${y}">${text}</text>`;
const each = (list, draw) => list.map(draw).join("");
const steps = (from, to, step) =>
  Array.from({ length: Math.ceil((to - from) / step) }, (_, n) => from + n * step);
const across = (x, y, to) => path("mark", `M${x} ${y}H${to}M${x} ${y - 3}v6M${to} ${y - 3}v6`);
const upward = (x, y, to) => path("mark", `M${x} ${y}V${to}M${x - 3} ${y}h6M${x - 3} ${to}h6`);
const GROUND = path("", "M4 72H116");

function bricks(x, y, width, height, look = "brick", course = 6) {
  const courses = each(steps(0, height, course), (down, n) => {
    const joints = steps(n % 2 ? course : 2 * course, width, 2 * course);
    return `M${x} ${y + down}h${width}${each(joints, (along) => `M${x + along} ${y + down}v${Math.min(course, height - down)}`)}`;
  });
  return box(look, x, y, width, height) + path("joint", courses) + box("", x, y, width, height);
}

const posts = (xs, width, top = 24) => each(xs, (x) => box("concrete", x, top, width, 72 - top));
const gable = (y = 24) => path("roof", `M8 ${y}L60 ${y - 17}L112 ${y}Z`);
const WALL = bricks(16, 24, 88, 48) + GROUND;
const hut = (x, y) =>
  box("plain", x - 12, y - 15, 24, 15) + path("roof", `M${x - 16} ${y - 15}l16 -10l16 10Z`);

function storeys(x, width, count, height = 20, base = 72) {
  return each(steps(1, count + 1, 1), (n) => {
    const top = base - n * height;
    return (
      box("plain", x, top, width, height) +
      each(steps(x + 5, x + width - 9, 15), (at) => box("glass", at, top + 5, 9, 8))
    );
  });
}

const FRAME = posts([12, 55, 98], 10, 12) + box("concrete", 12, 8, 96, 11) + GROUND;
const eave = (reach) =>
  bricks(14, 30, 42, 42) +
  path("roof", `M6 18L${reach} 32v4L6 24Z`) +
  path("plain", "M14 25L56 30H14Z") +
  GROUND;
const RAFTERS =
  box("plain", 12, 12, 96, 56) +
  path(
    "wood",
    each(steps(24, 100, 24), (x) => `M${x} 12v56`),
  );
const onTop = (top) => bricks(16, 36, 88, 36) + top + GROUND;
const TRUSS = path("wood", "M10 34L60 8L110 34");
const SIDE_ON = bricks(53, 18, 12, 54) + GROUND;
const FRONT = box("plain", 16, 24, 88, 48) + GROUND;
const STONES = each(steps(0, 5, 1), (course) =>
  each(steps(course % 2 ? 28 : 20, 104, 19), (x, n) => {
    const [rx, ry] = [7 + ((n + course) % 3), 4 + ((n * 2 + course) % 3) / 2];
    return `<ellipse class="concrete" cx="${x}" cy="${18 + course * 12}" rx="${rx}" ry="${ry}"/>`;
  }),
);

const CHOICES = {
  structural_system: {
    unreinforced_masonry: WALL + gable(),
    semi_confined_masonry: WALL + posts([16], 5) + box("concrete", 16, 24, 44, 5) + gable(),
    confined_masonry:
      WALL +
      posts([16, 57, 99], 5) +
      box("concrete", 16, 24, 88, 5) +
      box("concrete", 16, 68, 88, 4) +
      gable(),
    reinforced_masonry:
      bricks(16, 24, 88, 48, "concrete", 12) +
      path(
        "mark",
        each(steps(22, 100, 19), (x) => `M${x} 12v60`),
      ) +
      GROUND,
    earthen: bricks(16, 24, 88, 48, "earth", 16) + box("gap", 51, 44, 18, 28) + gable() + GROUND,
    rc_frame: bricks(22, 19, 76, 53) + box("glass", 72, 32, 19, 16) + FRAME,
    rc_wall: box("concrete", 16, 12, 88, 60) + each([28, 72], (x) => box("glass", x, 28, 20, 16)) + GROUND,
    steel: path("steel", "M18 72V26L60 10L102 26V72M18 26H102M60 10V72M18 26L60 72M60 26L18 72") + GROUND,
    timber: path("wood", "M18 72V26L60 10L102 26V72M18 26H102M46 26V72M74 26V72M18 50H102") + GROUND,
  },
  masonry_kind: {
    brick_or_block: bricks(10, 12, 100, 60, "brick", 10),
    wattle_and_daub:
      box("gap", 10, 12, 100, 60) +
      path(
        "joint",
        each(steps(16, 72, 4), (y) => `M10 ${y}h100`),
      ) +
      path("wood", "M11 12v60M36 12v60M61 12v60M11 72L36 12") +
      path("earth", "M72 12l-8 14l6 12l-14 16l-4 18H110V12Z"),
    adobe: bricks(10, 12, 100, 60, "earth", 15),
    stone_in_mud: box("earth", 10, 11, 100, 62) + STONES,
  },
  plan_irregularity: {
    no: box("plain", 16, 16, 88, 40) + words(60, 74, say("from above", "desde arriba")),
    yes:
      path("plain", "M6 14h16v28h24v16H6ZM56 14h15v28h26V14h15v44H56Z") +
      words(60, 74, say("from above", "desde arriba")),
  },
  vertical_irregularity: {
    none: storeys(25, 70, 3) + GROUND,
    moderate:
      path("grass", "M4 76V56H25L95 72H116V76Z") +
      path("concrete", "M25 56H95V72Z") +
      storeys(25, 70, 2, 20, 56),
    severe: posts([25, 58, 91], 4, 46) + storeys(25, 70, 2, 20, 46) + GROUND + upward(105, 47, 70),
  },
  pounding: {
    no: storeys(6, 40, 3) + storeys(74, 40, 2, 15) + GROUND + across(48, 62, 72),
    yes: storeys(19, 40, 3) + storeys(60, 40, 2, 15) + GROUND + ring(60, 42),
  },
  short_columns: {
    no: bricks(22, 19, 33, 53) + FRAME,
    yes: bricks(22, 31, 76, 41) + box("glass", 22, 19, 76, 12) + FRAME + ring(60, 25),
  },
  wall_damage: {
    none: FRONT + gable(),
    moderate: FRONT + gable() + path("crack", "M40 25l4 9l-4 7l6 9") + bricks(76, 54, 18, 12),
    severe:
      FRONT +
      path("gap", "M66 24l8 14l12 3l6 14l12 4V24Z") +
      gable() +
      path("crack", "M20 28l14 12l2 10l16 20M58 28L44 42l-10 8l-12 18") +
      bricks(96, 66, 18, 6),
  },
  rural_location: {
    valley: path("grass", "M2 76V30L30 62H90L118 30V76Z") + hut(60, 62),
    crest: path("grass", "M2 76L40 34H80L118 76Z") + hut(60, 34),
    hillside: path("grass", "M2 76V12L42 48H78L118 76Z") + hut(60, 48),
  },
  rural_wall_connection: {
    columns: bricks(10, 12, 100, 60) + posts([53], 14, 12),
    bonded: bricks(10, 12, 100, 60, "brick", 10) + path("mark", `M60 12${"v10h10v10h-10".repeat(3)}`),
    none:
      bricks(10, 12, 48, 60, "brick", 10) + bricks(62, 12, 48, 60, "brick", 10) + path("mark", "M60 8v68"),
  },
  rural_roof_overhang: {
    no_overhang: eave(66),
    anchored:
      eave(112) +
      path("wood", "M100 36V70") +
      box("concrete", 93, 68, 14, 9) +
      path("steel", "M100 46L90 35M96 62v10M104 62v10"),
    resting: eave(112) + path("wood", "M100 37V68") + ring(100, 68, 8),
    unsupported: eave(112) + path("mark", "M100 42v18l-5 -6m5 6l5 -6"),
  },
  rural_roof_ties: {
    both_ways: RAFTERS + path("wood", "M12 26h96M12 40h96M12 54h96"),
    one_way: RAFTERS,
    none: box("plain", 12, 12, 96, 56) + path("wood", "M26 20l3 20M58 42l-2 20M90 18l2 22"),
  },
  rural_roof_support: {
    ring_beam: onTop(box("concrete", 16, 35, 88, 12)) + TRUSS + ring(18, 38),
    tie_strip: onTop(box("concrete", 16, 35, 88, 4)) + TRUSS + ring(18, 36),
    on_walls: onTop("") + path("wood", "M10 38L60 12L110 38") + ring(18, 36),
  },
  placard: Object.fromEntries(
    ["green", "yellow", "red"].map((colour) => [colour, box(colour, 30, 14, 60, 52)]),
  ),
  support: {
    clamped: SIDE_ON + box("concrete", 14, 8, 92, 10),
    pinned: SIDE_ON + box("concrete", 52, 9, 14, 11) + path("wood", "M20 8H100"),
    cantilever: SIDE_ON + path("mark", "M46 14q-8 1 -14 6m0 -5v5h5M72 14q8 1 14 6m0 -5v5h-5"),
  },
};

const PLAN = box("plain", 30, 14, 170, 50);
const COLUMNS = each(
  steps(27, 200, 42.5),
  (x) => box("concrete", x, 11, 6, 6) + box("concrete", x, 61, 6, 6),
);
const QUESTIONS = {
  blocks:
    path("", "M4 72H236") +
    storeys(8, 55, 1, 24) +
    storeys(92, 70, 2, 24) +
    storeys(165, 70, 1, 24) +
    ring(163.5, 52, 8) +
    words(35, 85, say("block 1", "bloque 1")) +
    words(127, 85, say("block 2", "bloque 2")) +
    words(200, 85, say("block 3", "bloque 3")) +
    words(186, 41, say("joint", "junta")),
  plan_length_m:
    PLAN +
    across(30, 73, 200) +
    upward(209, 14, 64) +
    words(115, 86, say("length", "largo")) +
    words(226, 42, say("width", "ancho")) +
    words(115, 42, say("from above", "desde arriba")),
  column_count:
    PLAN +
    COLUMNS +
    words(115, 84, say("From above: here there are 10 columns", "Desde arriba: aquí hay 10 columnas")),
  brick_walls_along_m:
    bricks(12, 16, 68, 50) +
    bricks(86, 42, 68, 24) +
    box("glass", 86, 16, 68, 26) +
    bricks(160, 16, 44, 50) +
    each([6, 80, 154, 228], (x) => box("concrete", x, 16, 6, 50)) +
    box("concrete", 6, 8, 228, 8) +
    path("", "M2 66H238") +
    across(12, 73, 80) +
    across(160, 73, 204) +
    each([46, 182], (x) => words(x, 86, say("counts", "cuenta"))) +
    words(120, 86, say("does not count", "no cuenta")),
  openings_m:
    bricks(20, 8, 200, 54) +
    box("glass", 80, 20, 55, 22) +
    box("gap", 153, 20, 30, 42) +
    path("mark", "M20 70H220") +
    each(
      [
        [20, "0"],
        [80, say("1.8", "1,8")],
        [135, say("3.45", "3,45")],
        [153, "4"],
        [183, say("4.9", "4,9")],
        [220, "6 m"],
      ],
      ([x, text]) => path("mark", `M${x} 67v6`) + words(x, 84, text),
    ),
};

function picture(shapes, viewBox) {
  if (!shapes) return null;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" class="drawing" viewBox="${viewBox}" aria-hidden="true">${shapes}</svg>`;
  return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
}

export const choiceDrawing = (question, code) => picture(CHOICES[question]?.[code], "0 0 120 80");
export const questionDrawing = (question) => picture(QUESTIONS[question], "0 0 240 90");
