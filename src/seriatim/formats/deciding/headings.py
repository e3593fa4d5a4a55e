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
    """year years yr yrs dating chronology tpq taq terminus depth length width height breadth
    diameter thickness stature orientation altitude elevation latitude longitude easting
    northing asl cmbs jahr jahre datierung datum chronologie zeitstellung teufe laenge
    durchmesser machtigkeit annee annees datation profondeur longueur largeur hauteur diametre
    epaisseur ngf anos profundidad longitud anchura altura""".split()
)
# These count only with no other noun, since "Iron Age pottery" and "lange Nadel" are finds.
_ALONE = frozenset(
    """age ages date dates century bp bc bce ad ce calbp calbc ka kyr ma from to start end begin
    earliest latest midpoint top bottom weight mass area volume size sex lat lon long lng diam
    cm mm km kg litres liters alter dat chr jh jahrhundert tiefe lange lg breite hohe hoehe
    dicke dm niveau von bis anfang beginn ende gewicht gesamtgewicht flache volumen grosse
    geschlecht an ans jc siecle debut fin prof larg cote poids masse surface superficie taille
    sexe ano siglo edad fecha peso""".split()
)
_QUALIFIERS = frozenset(
    """m g t min max mean median mid total average avg est approx lower upper low high early
    late cal calibrated c radiocarbon error sd of the before after present grave pit site sample
    core layer water excavation v n vor nach mittlere maximale grab planum de du d l la av apr
    ap moyen moyenne tombe fosse fouille""".split()
)
_NUMBERS = frozenset("no nr num number id nummer numero".split())
_CATALOGUES = frozenset(
    """catalog catalogue inventory inv accession context feature locus lot bag ref page objectid
    fid katalog kat inventar befund fundstelle fnr tafel inventaire us fait planche
    catalogo""".split()
)
# German joins its words, as in "Grabtiefe" and "Inventarnummer".
_JOINED_MEASURE = re.compile(
    r".{3,}(jahr|datierung|datum|tiefe|(?<!sch)lae?nge|breite|hoe?he|durchmesser)"
)
_JOINED_NUMBER = re.compile(r".{3,}(nummer|nr)")
_SIGNS = {"°": "o ", "º": "o ", "#": " no ", "ß": "ss", "Ø": "diameter", "⌀": "diameter"}
_SPELLINGS = {r"\bJ\.?-?C\b": "jc", r"\ba\.s\.l\b": "asl", r"^[Cc]at\.": "catalogue "}
# From here on a heading only gives a unit or a starting point, as in "Tiefe unter Planum".
_TAIL = re.compile(r"(?i)[(\[]|[ _](in|en|below|above|ab|unter|uber|u|sous)\b")
_LENGTH_IN_BRACKETS = re.compile(r"[(\[] ?[cm]?m ?[)\]]")


def sense_of(heading: str) -> Sense | None:
    plain = unicodedata.normalize("NFKD", heading.translate(str.maketrans(_SIGNS)))
    plain = plain.encode("ascii", "ignore").decode()
    for spelling, word in _SPELLINGS.items():
        plain = re.sub(spelling, word, plain)
    sense = _sense_of_words(plain) or _sense_of_words(_TAIL.split(plain)[0])
    return sense or (Sense.MEASURE_OR_FIND if _LENGTH_IN_BRACKETS.search(plain) else None)


def _sense_of_words(heading: str) -> Sense | None:
    words = words_in(heading)
    own = [word for word in words if word not in _QUALIFIERS]
    if not own:
        return None
    measures = {word for word in own if word in _MEASURES or _JOINED_MEASURE.fullmatch(word)}
    has_figure = re.search(r"\d", heading.replace("14", "")) is not None  # but for carbon's
    if (_ALONE | measures).issuperset(own):
        if measures or len(words) > 1:
            return Sense.MEASURE
        return None if has_figure else Sense.MEASURE_OR_FIND
    if has_figure:  # as in "beads of diameter 5" and "type no. 3"
        return None
    if measures & {own[0], own[-1]}:  # in the middle it describes a find: "full length pipe"
        return Sense.MEASURE_OR_FIND
    is_count = heading.rstrip().endswith(")")  # as in "beads (no.)"
    ends_in_number = own[-1] in _NUMBERS or _JOINED_NUMBER.fullmatch(own[-1]) is not None
    is_numbered = ends_in_number or (_CATALOGUES | _NUMBERS).issuperset(own)
    return Sense.NUMBERING if is_numbered and not is_count else None
