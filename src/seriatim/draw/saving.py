"""Pictures as files."""

import io
import warnings
from pathlib import PurePath

from seriatim._errors import InputError
from seriatim._optional import require
from seriatim._output import check_writable, write_whole
from seriatim.view.view import View


def check_picture_path(path: str | None) -> None:
    if path is None:
        return
    if PurePath(path).suffix.lower() not in (".svg", ".png", ".pdf"):
        raise InputError(f"{path}: a picture's name must end in .svg, .png or .pdf")
    check_writable(path)
    require("matplotlib")


def save_picture(view: View, path: str) -> None:
    from seriatim.draw.pictures import picture_of

    picture = picture_of(view)
    figure = require("matplotlib.figure").Figure(figsize=picture.size)
    picture.paint(figure.add_axes(picture.box))
    content = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the picture shows a box for it
        figure.savefig(
            content, format=PurePath(path).suffix[1:].lower(), dpi=130, bbox_inches="tight"
        )
    write_whole(path, content.getvalue())
