"""What the list and map page says itself. A bar separates the singular from the plural."""

from __future__ import annotations

from sismaula.i18n import Text

WORDS = {
    "buildings": Text("{n} building|{n} buildings", "{n} edificio|{n} edificios"),
    "schools": Text("{n} school|{n} schools", "{n} sede|{n} sedes"),
    "unit": Text("building|buildings", "edificio|edificios"),
    "people": Text("{n} occupant|{n} pupils and staff", "{n} ocupante|{n} ocupantes"),
    "occupants": Text("{n}\xa0occupant|{n}\xa0occupants", "{n}\xa0ocupante|{n}\xa0ocupantes"),
    "uncounted": Text(
        "unknown in {n} building|unknown in {n} buildings",
        "sin dato en {n} edificio|sin dato en {n} edificios",
    ),
    "unknown": Text("occupants unknown", "sin dato de ocupantes"),
    "totals": Text("Buildings and occupants", "Edificios y ocupantes"),
    "filtered": Text("These totals follow the filters.", "Estos totales siguen los filtros."),
    "search": Text("Search", "Buscar"),
    "filters": Text("Filters", "Filtros"),
    "hint": Text("Name, code or place", "Nombre, código o lugar"),
    "department": Text("Department", "Departamento"),
    "municipality": Text("Municipality or district", "Municipio o distrito"),
    "all": Text("All", "Todo"),
    "blank": Text("Not recorded", "Sin registrar"),
    "clear": Text("Clear filters", "Quitar filtros"),
    "list": Text("Ranked list", "Lista ordenada"),
    "found": Text("{schools}, {buildings}", "{schools}, {buildings}"),
    "here": Text("At the chosen point: {found}", "En el punto elegido: {found}"),
    "nothing": Text(
        "No building matches. Try fewer filters.", "Ningún edificio coincide. Use menos filtros."
    ),
    "more": Text("Show more", "Mostrar más"),
    "shown": Text("The first {n} of {total} schools.", "Las primeras {n} de {total} sedes."),
    "others": Text(
        "{n} more block is outside the filters|{n} more blocks are outside the filters",
        "{n} bloque más queda fuera de los filtros|{n} bloques más quedan fuera de los filtros",
    ),
    "back": Text("Back to the list", "Volver a la lista"),
    "position": Text("Building {n} of {total}", "Edificio {n} de {total}"),
    "siblings": Text("Other blocks of this school", "Otros bloques de esta sede"),
    "survey": Text("Open its survey", "Abrir su encuesta"),
    "street_map": Text("See it on OpenStreetMap", "Verlo en OpenStreetMap"),
    "map": Text("Map", "Mapa"),
    "zoom_in": Text("Zoom in", "Acercar"),
    "zoom_out": Text("Zoom out", "Alejar"),
    "streets": Text("Streets (needs internet)", "Calles (requiere internet)"),
    "no_streets": Text("The street map could not be loaded.", "No se pudo cargar el mapa de calles."),
    "approximate": Text(
        "Approximate location: the seat of its municipality or district",
        "Ubicación aproximada: la cabecera de su municipio o distrito",
    ),
    "at_seat": Text(
        "{n} building with no coordinates is drawn at its town's seat (dashed, from close up).|"
        "{n} buildings with no coordinates are drawn at their town's seat (dashed, from close up).",
        "{n} edificio sin coordenadas se dibuja en su cabecera (a trazos, al acercar).|"
        "{n} edificios sin coordenadas se dibujan en su cabecera (a trazos, al acercar).",
    ),
    "some_approximate": Text("{n} at an approximate location", "{n} con ubicación aproximada"),
    "boundaries": Text("{file} (within {n} m)", "{file} (±{n} m)"),
    "boundaries_elsewhere": Text(
        "The boundaries in {file} are far from every building. Check its coordinate system.",
        "Los límites de {file} quedan lejos de todos los edificios. Revise su sistema de coordenadas.",
    ),
    "epicentre": Text("Epicentre", "Epicentro"),
    "cluster": Text(
        "A ring counts the buildings near a point, and its badge is the worst of them.",
        "Un anillo cuenta los edificios cercanos a un punto, y su símbolo es el del más crítico.",
    ),
    "unmapped": Text(
        "{n} building has no coordinates and is only in the list.|"
        "{n} buildings have no coordinates and are only in the list.",
        "{n} edificio no tiene coordenadas y solo está en la lista.|"
        "{n} edificios no tienen coordenadas y solo están en la lista.",
    ),
    "static": Text(
        "These are the first buildings. To search, see the map and read the details, save this file and "
        "open it in an up-to-date browser.",
        "Estos son los primeros edificios. Para buscar, ver el mapa y leer los detalles, guarde este "
        "archivo y ábralo en un navegador actualizado.",
    ),
}
SUMMARISED = Text(
    "The totals and charts cover all {total} buildings. The list, its filters and the map hold only the "
    "first {listed}; all of them are in {file}.",
    "Los totales y gráficos cubren los {total} edificios. La lista, sus filtros y el mapa contienen solo "
    "los primeros {listed}; todos están en {file}.",
)
