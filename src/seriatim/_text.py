"""Labels as inert text, and numbers as text."""

import unicodedata


def printable(label: object) -> str:
    """`label` as text in which no character can steer a terminal or hide itself."""
    text = str(label)
    if text.isprintable():
        return text
    return "".join(
        char if char.isprintable() or unicodedata.category(char) == "Zs" else ascii(char)[1:-1]
        for char in text
    )


def clipped(label: object, width: int) -> str:
    text = printable(label)
    return text if len(text) <= width else text[: width - 3] + "..."


def shortest(number: float) -> str:
    """The number exactly, and a whole one without ".0"."""
    return repr(number).removesuffix(".0")
