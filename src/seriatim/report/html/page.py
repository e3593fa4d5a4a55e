"""Put the page together. Labels enter it only as escaped text, or as JSON for the script."""

import base64
import hashlib
import json
from collections.abc import Iterable
from html import escape
from importlib.resources import files
from pathlib import PurePath
from string import Template

from seriatim._text import printable
from seriatim._version import __version__
from seriatim.certificates.base import Certificate
from seriatim.certificates.conflicts import Conflicts
from seriatim.report.estimates import estimate_heading, estimate_lines, findings
from seriatim.report.html import obstructions, sentences
from seriatim.report.html.grids import MOST_SHOWN, Panel, given_grid
from seriatim.report.html.orders import model_spans, ordered, ranges
from seriatim.report.listing import Listing
from seriatim.report.text import proof
from seriatim.report.trust import checks, conditions
from seriatim.report.wording import verdict
from seriatim.view.view import View

_SCRIPTS = ("elements.js", "grid.js", "heat.js", "graphs.js", "page.js")


def page(view: View, source_name: str | None) -> str:
    content = _content(view)
    script = "\n".join(map(_asset, _SCRIPTS))
    legend = sentences.legend(view, content["tables"])
    listing = Listing(short=max(view.shape) > MOST_SHOWN, both=True)
    # The folders are left out, since the page is meant to be handed on.
    name = PurePath(source_name).name if source_name else "Seriatim report"
    words = (
        _estimate_words(view, listing)
        if view.estimate
        else _certificate_words(view, listing, content)
    )
    return Template(_asset("page.html")).substitute(
        words,
        name=_text(name),
        reading="".join(f"<li>{_text(line)}</li>" for line in sentences.reading(view)),
        legend="".join(f'<li class="{style}">{_text(text)}</li>' for style, text in legend),
        version=__version__,
        style=_asset("page.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        content=json.dumps(content, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _certificate_words(view: View, listing: Listing, content: Panel) -> dict[str, str]:
    return {
        "verdict": _capital(verdict(view)),
        "outcome": "yes" if view.result else "no",
        "meaning": _text(" ".join(sentences.meaning(view))),
        "checks": _items(checks(view)),
        "findings": "",
        "proof": "\n".join(map(_text, proof(view, listing))),
        "checking": _text(sentences.checking(content["certificate"] is not None)),
        "saved": "certificate",
    }


def _estimate_words(view: View, listing: Listing) -> dict[str, str]:
    return {
        "verdict": _capital(estimate_heading(view)),
        "outcome": "estimate",
        "meaning": _text(sentences.estimate_meaning(view)),
        "checks": _items(f"warning: {each}" for each in view.result.warnings),
        "findings": _items([*findings(view), *conditions(view)]),
        "proof": "\n".join(map(_text, estimate_lines(view, listing))),
        "checking": "made this estimate. It is a statistical guess, and no proof.",
        "saved": "estimate",
    }


def _content(view: View) -> Panel:
    tables, choices, invitation = [] if view.estimate else [given_grid(view)], list[Panel](), None
    if view.has_order:
        tables.append(ordered(view))
        choices = obstructions.deletions(view)
    elif isinstance(view.result, Conflicts):
        choices = obstructions.conflicts(view)
    if choices:
        invitation = sentences.invitation(view, len(choices))
    elif not view.has_order:
        choices = [obstructions.obstruction(view) | {"text": None}]  # the page has its text already
    return {
        "tables": tables,
        "transpose": view.terms.transpose,
        "isEstimate": view.estimate is not None,
        "model": view.model and model_spans(view.model),
        "ranges": None if view.ranges is None else ranges(view),
        "choices": choices,
        "invitation": invitation,
        "certificate": _certificate(view.result),
    }


def _certificate(result: Certificate) -> str | None:
    """As text, since a script would round long integers. None if JSON cannot hold a label."""
    try:
        return json.dumps(result.to_dict())
    except TypeError:
        return None


def _capital(text: str) -> str:
    return _text(text[:1].upper() + text[1:])


def _items(lines: Iterable[str]) -> str:
    return "".join(f"<li>{_capital(line)}.</li>" for line in lines)


def _text(text: str) -> str:
    return escape(printable(text))


def _asset(name: str) -> str:
    return files("seriatim.report.html").joinpath(name).read_text("utf-8")
