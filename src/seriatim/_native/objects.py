"""Uncompiled stand-in for objects.pxd."""


def token(label: object) -> int:
    """A number that no other living object has, unless both are the same small int.

    It is 2n + 1 for an int n from 0 to below 2**30, whose hash is n; and otherwise the address.
    """
    return 2 * label + 1 if type(label) is int and 0 <= label < 1 << 30 else id(label)


def bit(cell: object) -> int:
    """0 or 1 for a plain int, float or bool of that value, and 2 for anything else."""
    if type(cell) in (int, float, bool) and cell in (0, 1):
        return int(cell == 1)
    return 2


def fetch(token: int) -> None:
    """Hint that the object with this token is needed soon. Any token is harmless."""
