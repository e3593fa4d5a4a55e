"""The words that are taken as evidence. Where the cells can give evidence, that comes first."""

import re

IDS = frozenset(
    "id ids nr num number name label row rows index key year period phase layer level context "
    "grave site unit sample voter ballot respondent #".split()
)
_NAMES = frozenset("label name nom libellé bezeichnung nombre title".split())
_OF_VERTICES = frozenset(
    "community group cluster class module partition degree colour color club team "
    "gruppe groupe".split()
)
INDEXES = ("", "id", "index", "no", "edge", "edge_id")
LETTER_PAIRS = ("uv", "ij", "xy")
EDGE_ENDS = (("source", "target"), ("from", "to"))
ENDS = (*EDGE_ENDS, ("row", "column"), ("row", "col"))
LISTS = frozenset(
    "vote votes ballot approved approvals approves choices selected selection items members "
    "elements list set columns projects candidates options tags types genes markers features "
    "finds products basket prey diet".split()
)
NO_LISTS = frozenset("address reference references source citation location coordinates".split())
ARROWS = ("--", "->", "<-", "<->", "-", "=>")

PAIR_HEADING = re.compile(
    r"(source|target|from|to|src|dst|dest|destination|origin|head|tail|start|end|node|vertex|id|"
    r"row|col|column|resource|consumer|prey|predator|parent|child|item|set|name|var|v|gene|protein|"
    r"grave|artefact|artifact|type|site|species|voter|candidate|first|second|left|right)+"
)
ATTRIBUTE = re.compile(r"(?i)weight|value|count|label|type|time|timestamp|date|length|score")
REMARKS = re.compile(
    r"(?i)\b(remarks?|remarques?|notes?|notas?|comments?|commentaires?|comentarios?|description"
    r"|observations?|observaciones|(be|an)merkung(en)?|kommentare?|notiz(en)?|taxonomy|lineage)\b"
    r"|備考|备注"
)
TOTAL = re.compile(
    r"(?i)\b((grand|row|col|column)[ _.]?)?(totals?|sums?|summary|totaux|summen?|gesamt)"
    r"( result|ergebnis)?\b:?"
)
MARK = re.compile(r"[*!†‡§]{1,3}")

_PARTS = "nodes|vertices|edges|arcs|links|edgelist|nodelist"
SECTION = re.compile(rf"(?i)\[.*\]|[*@]\w+|.+:|{_PARTS}|(?-i:BEGIN|END|EOF|DATA|META)")
SYNTAX = re.compile(rf"(?i)[{{}}\[\]()=;:]+|[-=<>/]{{2,}}|[*@]({_PARTS})|({_PARTS})[:=]")


def words_in(heading: str) -> list[str]:
    """In lower case. "SampleID" has two."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).lower())


def is_id(heading: str) -> bool:
    return heading.lower() in IDS


def ends_in_id(heading: str) -> bool:
    """As "#OTU ID" and "Grab-Nr." do. This is weaker evidence than `is_id`."""
    return is_id(heading) or not (IDS | {"no"}).isdisjoint(words_in(heading)[-1:])


def has_number_sign(heading: str) -> bool:
    return heading.lower().startswith(("#", "№", "n°", "nº"))


def are_pair_headings(names: list[str]) -> bool:
    bare = [re.sub(r"[\W\d_]+|(?<=[\W_])[ab]$", "", name.lower()) for name in names]
    return len(bare) == 2 and all(PAIR_HEADING.fullmatch(name[:40]) for name in bare)


def are_id_and_other(headings: list[str]) -> bool:
    """Two, of which only the first is an id's."""
    return list(map(ends_in_id, headings)) == [True, False]


def are_vertex_headings(names: list[str]) -> bool:
    """An id's and then a name's, as over a list of vertices."""
    return (
        len(names) == 2
        and ends_in_id(names[0])
        and not _NAMES.isdisjoint(words_in(names[1])[-1:])
        and _NAMES.isdisjoint(words_in(names[0]))
    )


def is_vertex_attribute(heading: str) -> bool:
    return not _OF_VERTICES.isdisjoint(words_in(heading)[-1:])


def stem(name: str) -> str:
    """What the names of one series share, as "G12" and "G7" do."""
    return re.sub(r"\d+", "#", name)


def shape(name: str) -> str:
    """As `stem`, but single letters are a series too."""
    return "letter" if len(name) == 1 else stem(name)
