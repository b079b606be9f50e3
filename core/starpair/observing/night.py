"""The state of a night. All of it that must survive a kill is in the book: the place to resume follows from there."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from starpair.book.document import Document
from starpair.book.findings import Where
from starpair.book.model import Book, Sight
from starpair.book.parsing import parse_book
from starpair.book.values import is_blank
from starpair.errors import InputError
from starpair.observing import recording
from starpair.observing.clock import PierClock
from starpair.observing.expectation import expect
from starpair.observing.post import Post, count_of, is_unfinished, sights_of, ut1_of, with_running_clock
from starpair.observing.recording import Row
from starpair.observing.routine import routine_of
from starpair.observing.spare import with_spare_sight
from starpair.units.times import parse_reading

_PLACES = 3
_A_MOMENT_S = 30.0
_SAME_PASSAGE_S = 3600.0


@dataclass(frozen=True)
class Marked:
    """What a key press became."""

    post: Post
    row: Row
    number: int  # from 1, through both faces
    text: str  # the clock's reading; empty for a missed wire or a mark
    ut1_s: float
    doubt: str = ""
    reverse_now: bool = False
    complete: bool = False


class Night:
    """A book being observed. `keep` is handed each new version, and must return at once.

    There is always a `post`. When no sight is awaited it is a `spare` one, which enters the book with its first edit.
    """

    def __init__(self, document: Document, clock: PierClock, keep: Callable[[Document], None]) -> None:
        self.document, self.clock, self._keep = document, clock, keep
        self._book = parse_book(document)
        if self._book.errors:
            raise InputError(f"{document.path or 'the field book'}: {'; '.join(map(str, self._book.errors))}")
        self.spare: Document | None = None
        self._unfinished: tuple[Book | None, list[Sight]] = None, []
        self._marked: list[Where] = []
        self._last_count: float | None = None
        self._undo: tuple[Document, Where] | None = None
        waiting = self.unfinished()
        self.go_to(next((each.where for each in waiting if document.get((*each.where, "open"))), None))

    @property
    def book(self) -> Book:
        """Parsed when it is asked for, which a mark never does."""
        if self._book.document is not self.document:
            self._book = parse_book(self.document)
        return self._book

    @property
    def draft(self) -> Document:
        """The document that has the post's sight in it."""
        return self.spare or self.document

    def now(self) -> float:
        """The true time, as `ut1_s`."""
        return ut1_of(self.post.content.clock, self.clock.now())

    def rows(self, post: Post | None = None) -> list[Row]:
        post = post or self.post
        return recording.rows(self.draft, post.where, post.routine)

    def latest(self, *, excluded_too: bool = False) -> Where | None:
        """The sight that was marked last, now or in the hour before. One of another night is never at hand."""
        sets = [each.content for each in self.book.sets if each.content and (excluded_too or not each.excluded)]
        begun = {sight.where: (content, sight) for content in sets for sight in content.sights if sight.readings}
        if marked := [each for each in self._marked if each in begun]:
            return marked[-1]
        now = self.clock.now()
        recent = [where for where, (content, sight) in begun.items() if _is_recent(sight, count_of(content.clock, now))]
        return recent[-1] if recent else None

    def next_row(self) -> Row | None:
        return recording.next_row(self.draft, self.post.where, self.post.routine)

    def unfinished(self) -> list[Sight]:
        book, now = self.book, self.clock.now()
        if self._unfinished[0] is not book:
            self._unfinished = book, [each for of, each in sights_of(book) if is_unfinished(book, of, each, now)]
        return self._unfinished[1]

    def change(self, document: Document, *, stay: bool = True) -> None:
        """Take a new version of the book. What the post rests on may have changed, so it is worked out again."""
        self._store(document)
        there = stay and document.get(self.post.where) is not None
        self.go_to(self.post.where if there else None)

    def note(self, document: Document) -> None:
        """Take a new version that differs only in readings."""
        self._store(document)
        if self.spare:
            self.go_to(None)

    def go_to(self, where: Where | None) -> None:
        """Take up a sight; for None the first unfinished one, or else a spare."""
        book, self.spare, self._last_count = self.book, None, None
        where = where or next((each.where for each in self.unfinished()), None)
        if where is None:
            self.spare, where = with_spare_sight(book, self.clock.now())
            book = parse_book(self.spare)
        self.post = self.post_at(where, book)

    def post_at(self, where: Where, book: Book | None = None) -> Post:
        book = book or self.book
        content = book.sets[int(where[1])].content
        assert content is not None
        content = with_running_clock(book, content, self.clock.now())
        sight, now = content.sights[int(where[3])], ut1_of(content.clock, self.clock.now())
        routine = routine_of(book, content, sight, now)
        return Post(content, sight, routine, expect(book, content, sight, routine, now))

    def move_on(self) -> None:
        """To the next unfinished sight, or after the last to any that was left behind."""
        self.go_to(next((each.where for each in self.unfinished() if each.where > self.post.where), None))

    def browse(self, step: int) -> bool:
        """To the next (+1) or the previous (−1) sight that is unfinished or was skipped."""
        places = {each.where for each in self.unfinished()}
        places |= {sight.where for _, sight in sights_of(self.book) if sight.skipped and not sight.excluded}
        here = self.post.where
        beyond = sorted((each for each in places if (each > here if step > 0 else each < here)), reverse=step < 0)
        if beyond:
            self.go_to(beyond[0])
        return bool(beyond)

    def mark(self, tick: float | None) -> Marked:
        """Record a key press at that tick of the monotonic clock, or for None a reading without a time."""
        elapsed_s = self.clock.now() if tick is None else self.clock.at(tick)
        while (row := self.next_row()) is None:
            self.finish()
        post, document = self.post, self.draft
        routine, clock = post.routine, post.content.clock
        ut1_s, count = ut1_of(clock, elapsed_s), count_of(clock, elapsed_s)
        if not self.rows():
            document = self._made_ready(document, ut1_s)
        while row.position < routine.wires_before:
            document = recording.add_row(document, post.where, routine, row, "")
            row = Row(False, row.position + 1)
        text = written = "" if tick is None else clock.dial.text(count, _PLACES)
        if tick is not None:
            if self._last_count is None and not _is_recent(post.sight, count):
                written = clock.dial.text(count, _PLACES, dated=True)
            self._last_count = count
        document = recording.add_row(document, post.where, routine, row, written)
        if routine.wires_after:
            document = recording.closed(document, post.where, routine)
        self.spare = None
        self._store(document)
        self._marked.append(post.where)
        number, following = len(self.rows()) - routine.wires_after, self.next_row()
        doubt = post.doubt(number - 1, ut1_s) if text else ""
        reverse_now = following == Row(True, 0)
        return Marked(post, row, number, text, ut1_s, doubt, reverse_now, following is None)

    def reverse(self) -> bool:
        """End the first face of a sight whose number of readings is not known; False if it is not in that state."""
        routine, row = self.post.routine, self.next_row()
        if not routine.reverses or routine.count or row is None or row.after_reversal or not row.position:
            return False
        self._store(self.document.with_value((*self.post.where, "times_reversed"), []))
        return True

    def finish(self) -> None:
        """Close the sight as it is, and move on. One that has nothing is skipped."""
        if not self.spare:
            self._store(self._ended(self.document, self.post.where))
        self.move_on()

    def skip(self, places: list[Where]) -> None:
        """End these sights, and move on. Taking back undoes it."""
        before, document = (self.document, self.post.where), self.document
        for where in places:
            document = self._ended(document, where)
        self._store(document)
        self._undo = before
        self.move_on()

    def change_for_now(self, document: Document, *, stay: bool = True) -> None:
        """Like `change`, but taking back undoes it: for a new plan, the level, or a comparison of the clock."""
        before = self.document, self.post.where
        self.change(document, stay=stay)
        if not stay:
            self._marked.clear()
        self._undo = before

    def long_finished(self) -> Sight | None:
        """The sight that taking back would reopen, if its last mark is more than a moment old."""
        if self._undo or self.rows() or (where := self.latest()) is None:
            return None
        content = self.book.sets[int(where[1])].content
        assert content is not None
        sight = content.sights[int(where[3])]
        since_s = [count_of(content.clock, self.clock.now()) - (each.count or 0.0) for each in sight.timed]
        return sight if min(since_s, default=0) > _A_MOMENT_S else None

    def take_back(self) -> tuple[Post, Row | None] | None:
        """Undo the last skip, or else strike out the last reading and return to its wire. None if there is neither."""
        if self._undo:
            document, where = self._undo
            self._store(document)
            self.go_to(where if document.get(where) else None)
            return self.post, None
        if not self.rows():
            if (latest := self.latest()) is None:
                return None
            self.go_to(latest)
        if not (rows := self.rows()):
            return None
        post, document = self.post, self.document
        if not document.get((*post.where, "open")):  # closing it may have written the remaining wires as missed
            while len(rows) > 1 and self._is_empty(rows[-1]):
                document = recording.without_row(document, post.where, rows.pop())
        document = recording.without_row(document, post.where, rows[-1])
        if rows[-1].position <= post.routine.wires_before and not rows[-1].after_reversal:
            for row in reversed(rows[:-1]):
                document = recording.without_row(document, post.where, row)
        self.change(document.with_value((*post.where, "exclude"), None) if post.sight.excluded else document)
        return post, rows[-1]

    def _is_empty(self, row: Row) -> bool:
        column = recording.cells(self.document, self.post.where, row.key(self.post.routine.column))
        return is_blank(column[row.position])

    def _ended(self, document: Document, where: Where) -> Document:
        routine = self.post.routine if where == self.post.where else self.post_at(where).routine
        if not recording.rows(document, where, routine):
            return document.with_value((*where, "skipped"), True).with_value((*where, "open"), None)
        document = recording.closed(document, where, routine)
        before, after = (any(recording.cells(document, where, key)) for key in ("times", "times_reversed"))
        if routine.reverses and routine.kind == "passage" and before and not after:
            # Such times would be read as moments of passage.
            document = document.with_value((*where, "exclude"), True)
        return document

    def _made_ready(self, document: Document, ut1_s: float) -> Document:
        """Before a sight's first reading: the clock named, plans that have passed skipped, later readings dated."""
        here = self.post.where
        if document.get(("clock", "keeps")) is None and document.get((*here[:2], "clock", "keeps")) is None:
            document = document.with_value(("clock", "keeps"), "utc")
        for content, sight in sights_of(self.book):
            passed = sight.planned_ut1_s is not None and sight.planned_ut1_s < ut1_s
            if sight.where[:2] < here[:2] and passed and not sight.readings and not sight.skipped:
                document = document.with_value((*sight.where, "skipped"), True)
            elif sight.where > here and (first := next((each for each in sight.readings if each.count), None)):
                column: list[Any] = recording.cells(document, sight.where, first.key("times"))
                if first.count is not None and parse_reading(column[first.position]).date is None:
                    date = content.clock.dial.text(first.count, 6, dated=True)[:10]
                    column[first.position] = f"{date} {column[first.position]}"
                    document = document.with_value((*sight.where, first.key("times")), column)
                break
        return document

    def _store(self, document: Document) -> None:
        self._undo = None
        if document is not self.document:
            self.document = document
            self._keep(document)


def _is_recent(sight: Sight, count: float) -> bool:
    counts = [each.count for each in sight.readings if each.count is not None]
    return bool(counts) and abs(count - counts[-1]) < _SAME_PASSAGE_S
