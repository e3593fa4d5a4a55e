"""Open a zip archive, such as .xlsx or .npz, within the limit on unpacked size."""

import io
import zipfile

from seriatim.formats.text.source import Source


def open_archive(source: Source) -> zipfile.ZipFile:
    """A member cannot yield more than it declares, so the declared sizes are enough."""
    with source.blaming("a damaged zip archive"):
        archive = zipfile.ZipFile(io.BytesIO(source.content))
    size = sum(member.file_size for member in archive.infolist())
    source.check_unpacked(size)
    return archive
