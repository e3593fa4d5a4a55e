"""Pabulib .pb: a row for each voter, and a column for each project, with or without votes."""

import csv
from functools import partial
from typing import NamedTuple

import numpy as np

from seriatim._errors import brief, counted
from seriatim.data.counts import counts_of_array, counts_of_cells
from seriatim.data.labels import Labels
from seriatim.data.labels import number as positions_of
from seriatim.data.matrix import Matrix, trusted_matrix
from seriatim.data.matrix_adapters import parts_of_sets
from seriatim.formats.building import check_total, distinct_labels
from seriatim.formats.text.cells import Kind, is_negative, kind_of, weight_of
from seriatim.formats.text.list_cells import members_of
from seriatim.formats.text.options import wants_levels
from seriatim.formats.text.source import Source
from seriatim.formats.text.tokens import natural

_SECTIONS = ("META", "PROJECTS", "VOTES")
_APPROVALS = ("approval", "choose-1")


class _Line(NamedTuple):
    number: int
    cells: list[str]


def read_matrix(source: Source) -> Matrix:
    sections = _sections(source)
    facts = {
        cells[0].lower(): (cells[1], number)
        for number, cells in sections.get("META", [])
        if len(cells) > 1
    }
    projects = _column(source, sections, "PROJECTS", "project_id")
    voters = _column(source, sections, "VOTES", "voter_id")
    votes = [members_of(cell, ",") for cell in _column(source, sections, "VOTES", "vote")]
    for key, found, what in (("num_projects", projects, "projects"), ("num_votes", votes, "votes")):
        word, number = facts.get(key, ("", 0))
        if natural(word) >= 0:
            check_total(source, len(found), natural(word), what, number)
    source.limit(max(len(votes), len(projects)), "rows or columns")
    known: set[str] = set()
    for (number, _), project in zip(sections["PROJECTS"][1:], projects, strict=True):
        if project in known:
            raise source.error(f"the project {brief(project)} is listed twice", number)
        known.add(project)
    for (number, _), vote in zip(sections["VOTES"][1:], votes, strict=True):
        if not known.issuperset(vote):
            stray = next(project for project in vote if project not in known)
            raise source.error(f"there is no project {brief(stray)} under PROJECTS", number)
    source.notes.append("a row for each voter, a column for each project")
    pattern, _, columns = parts_of_sets(votes, projects)
    if (chosen := len(set(pattern.indices.tolist()))) < len(columns):
        source.notes.append(f"only {counted(chosen, 'column')} in any vote")
    vote_type = facts.get("vote_type", ("approval",))[0]
    if wants_levels(source.options) and vote_type.lower() not in _APPROVALS:
        is_ranking = vote_type.lower() == "ordinal"
        default = 0 if is_ranking else _default_score(source, *facts.get("default_score", ("", 0)))
        _keep_heights(source, sections, votes, columns, is_ranking, default)
    elif vote_type.lower() not in _APPROVALS:
        source.doubt(
            f"the votes are {brief(vote_type)}, not approvals: every project that a vote lists "
            "counts as a 1, whatever its rank or points; --levels would use those"
        )
    return trusted_matrix(pattern, distinct_labels(source, voters, len(votes), "row"), columns)


def _points(source: Source, cell: str, line: int) -> float | None:
    if is_negative(cell.strip()):
        raise source.error(
            f"the points {brief(cell)} are negative, and so have no levels; add one number to all "
            "the points and to default_score, which changes no ballot's shape",
            line,
        )
    return weight_of(cell)


def _default_score(source: Source, cell: str, line: int) -> float:
    if kind_of(cell) in (Kind.EMPTY, Kind.MISSING):
        return 0
    if (score := _points(source, cell, line)) is None:
        raise source.error(f"the default_score {brief(cell)} is not a number", line)
    return score


def _keep_heights(
    source: Source,
    sections: dict[str, list[_Line]],
    votes: list[list[str]],
    projects: Labels,
    is_ranking: bool,
    default: float,
) -> None:
    """A vote ranks its projects, or has points for each. Those that it leaves out get `default`."""
    heights: list[float | None] = []
    points = (
        votes
        if is_ranking
        else [cell.split(",") for cell in _column(source, sections, "VOTES", "points")]
    )
    for (number, _), vote, given in zip(sections["VOTES"][1:], votes, points, strict=True):
        own = (
            range(len(vote), 0, -1)
            if is_ranking
            else [_points(source, each, number) for each in given if each]
        )
        if len(set(vote)) < len(vote) or len(own) != len(vote) or None in own:
            cause = "a vote must list each project once, with its points if it has any"
            raise source.error(cause, number)
        heights += own
    rows = np.repeat(np.arange(len(votes)), list(map(len, votes)))
    columns = positions_of([project for vote in votes for project in vote], projects, "projects")
    source.counts = partial(counts_of_cells, rows, columns, heights, range(len(votes)), projects)
    if default:
        source.limit(len(votes) * len(projects), "scores")
        scores = np.full((len(votes), len(projects)), default)
        scores[rows, columns] = heights
        source.counts = partial(counts_of_array, scores, range(len(votes)), projects)
        source.notes.append(f"the default_score of {default:g} for what a vote leaves out")
    source.is_ranking = is_ranking
    source.notes.append(
        "each vote's ranking, with what it leaves out last" if is_ranking else "each vote's points"
    )


def _sections(source: Source) -> dict[str, list[_Line]]:
    sections: dict[str, list[_Line]] = {}
    lines = None
    # Not by `split`: the names of real projects have text after a closing quotation mark.
    reader = csv.reader(source.text.decode().split("\n"), delimiter=";")
    with source.blaming("not valid Pabulib"):
        for row in reader:
            cells = [cell.strip() for cell in row]
            if not any(cells):
                continue
            if (name := cells[0].upper()) in _SECTIONS and not any(cells[1:]):
                if name in sections:
                    raise source.error(f"a second {name} section", reader.line_num)
                lines = sections[name] = []
            elif lines is not None:
                lines.append(_Line(reader.line_num, cells))
            elif not cells[0].startswith("#"):
                raise source.error(f'expected "META", not {brief(";".join(row))}', reader.line_num)
    return sections


def _column(source: Source, sections: dict[str, list[_Line]], name: str, heading: str) -> list[str]:
    if not sections.get(name):
        raise source.error(f"the {name} section is missing or empty")
    header, *lines = sections[name]
    headings = [cell.lower() for cell in header.cells]
    if heading not in headings:
        raise source.error(f'the {name} section has no column "{heading}"', header.number)
    place = headings.index(heading)
    for number, cells in lines:
        # A stray semicolon may shift any cell but the first.
        if len(cells) <= place or (place and any(cells[len(headings) :])):
            raise source.error(
                f"{counted(len(cells), 'cell')} where the header has {len(headings)}", number
            )
    return [cells[place] for _, cells in lines]
