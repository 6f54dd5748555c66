"""The shaking that a user may give. Nothing heavy is imported here: ``--help`` reads it."""

LIMITS = {"pga_g": (0, 5), "mmi": (1, 12)}
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")
ROMAN = {numeral: value for value, numeral in enumerate(_NUMERALS, start=1)}
