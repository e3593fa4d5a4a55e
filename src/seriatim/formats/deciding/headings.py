"""Headings that speak of a date, a size or a number in a catalogue, and so of no kind of find.

The words are English, German, French and Spanish, without their accents.
"""

import re
import unicodedata
from enum import Enum

from seriatim.formats.deciding.words import words_in


class Sense(Enum):
    MEASURE = "nothing else is called so"
    MEASURE_OR_FIND = "a find can be called so too, as a weight from a loom is"
    NUMBERING = "from a catalogue or the like"


_MEASURES = frozenset(
    """year years yr yrs dating tpq taq depth length width height breadth diameter thickness
    altitude elevation latitude longitude easting northing jahr jahre datierung datum teufe laenge
    durchmesser annee annees datation profondeur longueur largeur hauteur diametre epaisseur anos
    profundidad longitud anchura altura""".split()
)
# These count only with no other noun, since "Iron Age pottery" and "lange Nadel" are finds.
_ALONE = frozenset(
    """age ages date dates century bp bc bce ad ce calbp calbc ka kyr ma from to start end begin
    earliest latest top bottom weight mass area volume size sex lat lon long lng diam cm mm km kg
    alter jh jahrhundert tiefe lange breite hohe hoehe dicke von bis anfang beginn ende gewicht
    flache volumen grosse geschlecht an ans siecle debut fin prof poids surface superficie taille
    sexe ano siglo edad fecha peso""".split()
)
_QUALIFIERS = frozenset(
    """m g min max mean median mid midpoint total average avg est approx lower upper low high early
    late cal calibrated c radiocarbon error sd in of the before after present grave pit site sample
    core layer water excavation v n chr vor nach mittlere maximale grab de du d l la en av apr ap j
    jc moyen moyenne tombe fosse fouille""".split()
)
_NUMBERS = frozenset("no nr num number id nummer numero".split())
_CATALOGUES = frozenset(
    "catalog catalogue catalogo inventory accession katalog inventar inventaire inv".split()
)
# German joins its words, as in "Grabtiefe" and "Inventarnummer".
_JOINED_MEASURE = re.compile(
    r".{3,}(jahr|datierung|datum|tiefe|(?<!sch)lae?nge|breite|hoe?he|durchmesser)"
)
_JOINED_NUMBER = re.compile(r".{3,}(nummer|nr)")


def sense_of(heading: str) -> Sense | None:
    spelled = re.sub("[°º]", "o ", heading).replace("#", " no ").replace("ß", "ss")
    words = words_in(unicodedata.normalize("NFKD", spelled).encode("ascii", "ignore").decode())
    own = [word for word in words if word not in _QUALIFIERS]
    if not own:
        return None
    measures = [word for word in own if word in _MEASURES or _JOINED_MEASURE.fullmatch(word)]
    has_figure = re.search(r"\d", heading.replace("14", "")) is not None  # but for carbon's
    if _ALONE.union(measures).issuperset(own):
        if measures or len(words) > 1:
            return Sense.MEASURE
        return None if has_figure else Sense.MEASURE_OR_FIND
    if has_figure:  # as in "beads of diameter 5" and "type no. 3"
        return None
    if measures:
        return Sense.MEASURE_OR_FIND
    is_numbered = own[-1] in _NUMBERS or _JOINED_NUMBER.fullmatch(own[-1])
    return Sense.NUMBERING if is_numbered or not _CATALOGUES.isdisjoint(own) else None
