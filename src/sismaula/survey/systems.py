"""Structural systems and the families that methods are made for."""

from __future__ import annotations

from sismaula.survey.field import choice

SYSTEM_CHOICES = (
    choice(
        "unreinforced_masonry", "Unreinforced masonry", "Mampostería simple",
        "mampostería no reforzada", "mampostería sin refuerzo", "albañilería simple",
        "albañilería no reforzada", "albañilería sin confinar", "mampostería no confinada", "urm",
        "load bearing masonry",
    ),
    choice(
        "semi_confined_masonry", "Semi-confined masonry", "Mampostería semiconfinada",
        "mampostería parcialmente confinada", "albañilería semiconfinada", "partially confined masonry",
    ),
    choice("confined_masonry", "Confined masonry", "Mampostería confinada", "albañilería confinada"),
    choice(
        "reinforced_masonry", "Reinforced masonry", "Mampostería reforzada",
        "mampostería estructural", "albañilería armada",
    ),
    choice("earthen", "Adobe or rammed earth", "Adobe o tapia", "adobe", "tapia", "tapial", "tapia pisada"),
    choice(
        "rc_frame", "Concrete frame", "Pórticos de concreto",
        "pórtico de concreto", "pórticos de concreto reforzado", "pórticos de concreto armado",
        "pórticos de hormigón", "pórticos de hormigón armado", "reinforced concrete frame",
        "pórtico de concreto reforzado", "pórtico de concreto armado", "aporticado de concreto",
        "pórticos en concreto", "pórticos en concreto reforzado",
    ),
    choice(
        "rc_wall", "Concrete walls", "Muros de concreto",
        "muros de concreto reforzado", "muros de concreto armado", "muros de hormigón", "concrete wall",
        "rc shear wall", "concrete shear wall",
    ),
    choice(
        "steel", "Steel", "Acero", "estructura metálica", "metálica", "estructura de acero",
        "steel frame", "pórticos de acero", "pórticos metálicos",
    ),
    choice("timber", "Timber", "Madera", "wood", "estructura de madera", "timber frame", "wood frame"),
    choice(
        "other", "Other", "Otro", "otra", "bahareque", "bareque", "quincha", "bahareque o quincha",
        "wattle and daub", "piedra con barro", "piedra y barro", "pirca", "stone in mud", "brick in mud",
        "ladrillo con barro",
    ),
)  # fmt: skip

PLAIN_MASONRY = ("unreinforced_masonry", "semi_confined_masonry", "confined_masonry")
MASONRY = (*PLAIN_MASONRY, "reinforced_masonry")
CONCRETE = ("rc_frame", "rc_wall")
#: Walls that can fall out of their plane, and a roof that rests on them.
BEARING_WALLS = (*PLAIN_MASONRY, "earthen")
