"""The methods that ``assess`` runs. A new one is a module and a line here."""

from __future__ import annotations

from sismaula.methods import hurtado_cardona, ningthoujam, priority_index
from sismaula.methods.base import Method
from sismaula.methods.benedetti_petrini import method as benedetti_petrini
from sismaula.methods.fema import method as fema
from sismaula.methods.hirosawa import method as hirosawa
from sismaula.methods.out_of_plane import method as out_of_plane
from sismaula.methods.rural import method as rural

METHODS: dict[str, Method] = {
    method.key: method
    for method in (
        priority_index.METHOD,
        rural.METHOD,
        benedetti_petrini.METHOD,
        hirosawa.METHOD,
        hurtado_cardona.METHOD,
        out_of_plane.METHOD,
        fema.METHOD,
        ningthoujam.METHOD,
    )
}
