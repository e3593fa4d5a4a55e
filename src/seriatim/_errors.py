"""The exceptions that seriatim raises on purpose, and its warnings."""

import sys
import warnings


class SeriatimError(Exception):
    """The base of seriatim's own errors.

    Examples
    --------
    >>> issubclass(InputError, SeriatimError)
    True
    """


class InputError(SeriatimError, ValueError):
    """The input cannot be read as what was asked for. The message says where and why.

    Examples
    --------
    >>> from seriatim import PQTree
    >>> PQTree(["a", "a"])
    Traceback (most recent call last):
    seriatim._errors.InputError: a column is listed twice
    """


class InvalidCertificate(SeriatimError):
    """A certificate is malformed, or does not prove its claim about the input.

    Examples
    --------
    >>> from seriatim import check_consecutive_ones, verify
    >>> verify([[1, 0, 1]], check_consecutive_ones([[1, 1, 1]]))
    Traceback (most recent call last):
    seriatim._errors.InvalidCertificate: the ones of row 0 are not consecutive in the order
    """


class ReadingWarning(UserWarning):
    """The input was read, but perhaps not as it was meant. The message says what was done.

    Examples
    --------
    >>> import warnings, numpy
    >>> from seriatim import Matrix
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     matrix = Matrix(numpy.array([[1, -1], [0, 1]]))
    >>> caught[0].category.__name__
    'ReadingWarning'
    """


class EstimateWarning(UserWarning):
    """An estimate was made, but the data says little about the order.

    Examples
    --------
    >>> import warnings
    >>> from seriatim import estimate_order
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     estimate = estimate_order([[3, 1], [3, 1], [3, 1]])
    >>> caught[0].category.__name__
    'EstimateWarning'
    """


class UncompiledWarning(RuntimeWarning):
    """seriatim was installed without a C compiler, so this work is slow. It is given once.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("ignore", UncompiledWarning)
    """


def warn(doubt: str, category: type[Warning] = ReadingWarning) -> None:
    """At the user's own line of code."""
    frame, depth = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("seriatim."):
        frame, depth = frame.f_back, depth + 1
    warnings.warn(doubt, category, stacklevel=depth)


def brief(value: object, limit: int = 60) -> str:
    """`value` for a message: quoted, escaped and of bounded length."""
    try:
        text = repr(value[: limit + 1] if isinstance(value, str | bytes) else value)
    except (ValueError, RecursionError):  # an enormous integer, or deep nesting
        text = f"<{type(value).__name__}>"
    return text if len(text) <= limit else text[: limit - 3] + "..."


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"
