// Plain words for the choices that someone who is not an engineer could mistake.

import { say } from "./language.js";

const HINTS = {
  structural_system: {
    unreinforced_masonry: say(
      "Brick or block walls, with no concrete columns.",
      "Muros de ladrillo o bloque, sin columnas de concreto.",
    ),
    semi_confined_masonry: say(
      "Some thin columns or beams, but not around every wall.",
      "Algunas columnas o vigas delgadas, pero no en todos los muros.",
    ),
    confined_masonry: say(
      "Thin columns and beams frame every wall.",
      "Columnas y vigas delgadas enmarcan todos los muros.",
    ),
    reinforced_masonry: say(
      "Bars inside the blocks. Only if you know it for sure.",
      "Varillas dentro de los bloques. Solo si le consta.",
    ),
    earthen: say("Thick walls of earth.", "Muros gruesos de tierra."),
    rc_frame: say("Columns and beams thicker than the walls.", "Columnas y vigas más gruesas que los muros."),
    rc_wall: say("Solid poured walls, with no bricks.", "Muros macizos vaciados, sin ladrillos."),
    other: say("Stone, wattle and daub, or prefabricated.", "Piedra, bahareque, quincha o prefabricado."),
  },
  masonry_kind: {
    brick_or_block: say("The joints are grey and hard.", "Las juntas son grises y duras."),
    wattle_and_daub: say(
      "Thin walls of cane or wood, covered with mud.",
      "Muros delgados de caña o madera, cubiertos de barro.",
    ),
    adobe: say("Blocks or layers of unfired earth.", "Bloques o capas de tierra sin cocer."),
    stone_in_mud: say("Stones with mud between them, or nothing.", "Piedras unidas con barro, o sin nada."),
  },
  rural_wall_connection: {
    bonded: say("Or adobes that interlock.", "O adobes entrelazados."),
  },
  rural_roof_material: {
    light_sheet: say("Zinc, metal or plastic.", "Zinc, calamina o plástico."),
    asbestos_cement: say(
      "Grey, wavy and stiff. Do not break or scrape it.",
      "Gris, ondulada y rígida. No la rompa ni la raspe.",
    ),
  },
  rural_roof_support: {
    ring_beam: say(
      "A concrete beam on top of all the walls. On adobe it may be of wood.",
      "Una viga de concreto sobre todos los muros. En adobe puede ser de madera.",
    ),
    tie_strip: say("A thin strip of concrete.", "Una franja delgada de concreto."),
  },
};

export const hint = (question, code) => HINTS[question]?.[code];
