"""An instrument's angles put beside the times that a book has from the pier. No reading is ever overwritten."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, groupby

import numpy as np

from starpair.book.document import Document
from starpair.book.exchange.alignment import Pointing, pair_pointings, pair_runs, runs_of
from starpair.book.exchange.columns import Form
from starpair.book.exchange.gsi import GsiFile, Record
from starpair.book.exchange.outcome import Imported, name_rows
from starpair.book.findings import describe
from starpair.book.model import ObservationSet, Reading, Sight
from starpair.book.parsing import parse_book
from starpair.book.values import circle_reading, word_key
from starpair.errors import InputError
from starpair.sky.horizon import azimuth, zenith_distance
from starpair.units.constants import ARCMIN

_SAME_MARK = 5 * ARCMIN
_ANOTHER_COUNT = (
    "the file has more or fewer sets on this body than the book; leave out the odd set's rows, or take out its times"
)


@dataclass(frozen=True)
class _Target:
    """A sight, and the keys that its method wants from the instrument."""

    content: ObservationSet
    sight: Sight
    keys: tuple[str, ...]
    order: int

    @property
    def awaits(self) -> bool:
        return bool(self.keys) and all(each.circle is None and each.vertical is None for each in self.sight.readings)

    @property
    def is_mark(self) -> bool:
        """Whether it is a terrestrial mark in an observed set; also one that was skipped for want of its angles."""
        return self.sight.body is None and any(each.observed for each in self.content.sights)

    def __str__(self) -> str:
        return f"{describe(self.sight.where)} ({self.sight.name})"


@dataclass(frozen=True)
class _Mark:
    """A time from the pier, and where the body stood then."""

    target: _Target
    reading: Reading
    pointing: Pointing


def match_gsi(
    gsi: GsiFile, document: Document, find_method: Callable[[str], Form], leave_out: Collection[int] = ()
) -> Imported:
    """The book with the file's angles in the sights that await them. `leave_out` names rows of the file."""
    targets = _targets(document, find_method)
    marks = [mark for target in targets for mark in _marks(target)]
    if not any(mark.target.awaits for mark in marks):
        cause = "every sight with times has its angles, or takes none" if marks else "it has no times"
        raise InputError(f"{gsi.path}: a GSI file's angles are matched with a book's time marks, but {cause}")
    records = [record for record in gsi.records if record.row not in leave_out]
    matcher = _Matcher(document, records)
    matcher.skipped |= gsi.skipped | {each.row: "left out as asked" for each in gsi.records if each.row in leave_out}
    matcher.match(targets, marks)
    if not matcher.used and not matcher.problems:
        raise InputError(f"{gsi.path}: none of its pointings belongs to a sight that awaits angles")
    unmatched = {record.row: "fits no sight of the book" for record in records if record.row not in matcher.used}
    read = tuple(sorted(matcher.used))
    return Imported(matcher.document, read, unmatched | matcher.skipped, tuple(matcher.problems), uses=matcher.used)


def _targets(document: Document, find_method: Callable[[str], Form]) -> list[_Target]:
    book = parse_book(document)
    if book.errors:
        raise InputError(f"the book must be mended first: {book.errors[0]}")
    targets: list[_Target] = []
    for content in (each.content for each in book.sets if each.content and each.method):
        keys = [key for key in ("circle", "zenith_distances") if key in find_method(content.method).reading_keys]
        for sight in content.sights:
            only_circle = "circle" in keys and (content.by != "altitude" or sight.body is None)
            targets.append(_Target(content, sight, ("circle",) if only_circle else tuple(keys), len(targets)))
    return targets


def _marks(target: _Target) -> list[_Mark]:
    content, body = target.content, target.sight.body
    readings = [each for each in target.sight.readings if each.count is not None and not each.after_reversal]
    if not readings or body is None or not (body.star or body.is_sun or body.ra is not None):
        return []
    directions = content.sky.directions(body, content.clock.ut1_s(np.array([each.count for each in readings])))
    places = zip(readings, azimuth(directions).tolist(), zenith_distance(directions).tolist(), strict=True)
    return [_Mark(target, reading, Pointing(*place)) for reading, *place in places]


def _pointing(record: Record) -> Pointing:
    return Pointing.from_circles(circle_reading(record.circle), circle_reading(record.zenith_distance))


@dataclass
class _Matcher:
    document: Document
    records: Sequence[Record]
    used: dict[int, str] = field(default_factory=dict)
    skipped: dict[int, str] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)

    def match(self, targets: Sequence[_Target], marks: Sequence[_Mark]) -> None:
        read, computed = [_pointing(each) for each in self.records], [each.pointing for each in marks]
        # A look at a terrestrial mark ends a run on a body, in the book as in the file.
        looks = list(accumulate(each.is_mark for each in targets))
        runs = [
            list(run)
            for span in runs_of(computed)
            for _, run in groupby(span, lambda at: looks[marks[at].target.order])
        ]
        read_runs = runs_of(read)
        pairs = pair_runs(
            [[computed[at] for at in run] for run in runs], [[read[at] for at in run] for run in read_runs]
        )
        next_target = next_record = 0
        for index, run in enumerate(runs):
            own = [marks[at] for at in run]
            if (paired := pairs.get(index)) is None:
                z = f"{np.degrees(own[0].pointing.zenith_distance):.1f}°"
                cause = f"no pointing in the file is near its zenith distance, {z}; check star, date and clock"
                self._complain([each.target for each in own], _ANOTHER_COUNT if index in pairs else cause)
                continue
            found = read_runs[paired]
            self._on_marks(targets[next_target : own[0].target.order], self.records[next_record : found.start])
            self._on_body(own, self.records[found.start : found.stop])
            next_target, next_record = own[-1].target.order + 1, found.stop
        self._on_marks(targets[next_target:], self.records[next_record:])

    def _complain(self, targets: Sequence[_Target], cause: str, records: Sequence[Record] = ()) -> None:
        self.problems += dict.fromkeys(f"{target}: {cause}" for target in targets if target.awaits)
        self.skipped |= {record.row: "in doubt" for record in records}

    def _on_body(self, marks: Sequence[_Mark], records: Sequence[Record]) -> None:
        if not any(mark.target.awaits for mark in marks):
            self.skipped |= {record.row: "its sight has its angles, or takes none" for record in records}
            return
        kept = [mark for mark in marks if not mark.reading.excluded and not mark.target.sight.excluded]
        marks = kept if len(kept) == len(records) else marks
        pairs = pair_pointings([mark.pointing for mark in marks], [_pointing(record) for record in records])
        if pairs is None:
            mend = "leave out a row" if len(records) > len(marks) else "exclude the time that has no angles"
            rows = name_rows(record.row for record in records)
            cause = f"{len(marks)} times, but {len(records)} pointings in {rows}, and no telling which is odd; {mend}"
            self._complain([mark.target for mark in marks], cause, records)
            return
        self.skipped |= {record.row: "a pointing without a time" for record in records}
        for _, group in groupby(pairs, lambda pair: marks[pair[0]].target.order):
            own = list(group)
            target = marks[own[0][0]].target
            length = sum(not each.after_reversal for each in target.sight.readings)
            self._fill(target, {marks[mark].reading.position: records[record] for mark, record in own}, length)
        paired = {mark for mark, _ in pairs}
        for mark in (each for at, each in enumerate(marks) if at not in paired and not each.reading.excluded):
            self._complain([mark.target], f"time no. {mark.reading.number} has no pointing in the file")

    def _on_marks(self, between: Sequence[_Target], records: Sequence[Record]) -> None:
        """The terrestrial marks between two bodies, from the pointings between theirs."""
        targets = [each for each in between if each.is_mark]
        if not any(target.awaits and (records or not target.sight.skipped) for target in targets):
            return
        names = {word_key(name) for each in targets for name in (each.sight.mark, each.content.mark) if name}
        named = [record for record in records if word_key(record.point) in names]
        for candidates in (records, named):
            runs = [
                list(run)
                for span in runs_of([_pointing(each) for each in candidates], _SAME_MARK)
                for _, run in groupby(candidates[span.start : span.stop], lambda each: _pointing(each).second_face)
            ]
            # One set may close, and the next begin, on the same mark in the same face.
            alike = [
                list(group)
                for _, group in groupby(targets, lambda each: (each.sight.mark, each.content.mark, each.sight.face))
            ]
            if len(runs) == len(targets):
                alike = [[target] for target in targets]
            if len(runs) == len(alike) and not any(
                len(run) % len(group) for run, group in zip(runs, alike, strict=True)
            ):
                for run, group in zip(runs, alike, strict=True):
                    each = len(run) // len(group)
                    for at, target in enumerate(group):
                        self._fill(target, dict(enumerate(run[at * each : (at + 1) * each])), each)
                return
        rows = name_rows(record.row for record in records)
        cause = f"no telling which pointings of {rows} are on it; leave out the others"
        self._complain(targets, cause if records else "the file has no pointing on it at this place", records)

    def _fill(self, target: _Target, records: dict[int, Record], length: int) -> None:
        if not target.awaits:
            self.skipped |= {record.row: "its sight has its angles, or takes none" for record in records.values()}
            return
        where, faces = target.sight.where, {"II" if _pointing(each).second_face else "I" for each in records.values()}
        stated = self.document.get((*where, "face"))
        if "circle" in target.keys and (len(faces) > 1 or (stated and target.sight.face not in faces)):
            rows = name_rows(record.row for record in records.values())
            cause = f"it is in face {target.sight.face}, but the file has face {' and '.join(sorted(faces))} in {rows}"
            self._complain([target], cause, list(records.values()))
            return
        if faces == {"II"} and not stated:
            self.document = self.document.with_value((*where, "face"), "II")
        self.document = self.document.with_value((*where, "altitudes"), None)  # an empty column would clash
        self.document = self.document.with_value((*where, "skipped"), None)
        for key in target.keys:
            column = [getattr(records[at], key.removesuffix("s")) if at in records else "" for at in range(length)]
            self.document = self.document.with_value((*where, key), column)
        for at, record in records.items():
            self.used[record.row] = f"{target}, no. {at + 1}"
            self.skipped.pop(record.row, None)
