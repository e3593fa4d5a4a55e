"""Whether the kernels run as plain Python, and the one warning that they do."""

from functools import cache

from seriatim._errors import UncompiledWarning, warn
from seriatim._native.memory import is_compiled


def kernels_are_compiled() -> bool:
    return is_compiled("seriatim._native.kernel")


@cache
def warn_if_uncompiled() -> None:
    if not kernels_are_compiled():
        warn(
            "the kernels are uncompiled, so this can take over 20 times as long. For full speed, "
            "install a C compiler (on Windows, Microsoft's C++ Build Tools; on macOS, with "
            "xcode-select --install) and then install seriatim again, or install a compiled wheel",
            UncompiledWarning,
        )
