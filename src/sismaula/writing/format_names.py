"""The names of the output formats."""

FORMATS = ("csv", "xlsx", "geojson", "gpkg", "html")
DEFAULT_FORMATS = ("csv", "xlsx", "geojson", "html")
