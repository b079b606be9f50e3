"""Passages joined into pairs and groups. The joins go by sorted keys, so they cost what they find."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from starpair.search.passages import Indexes, Mask, Passages
from starpair.units.constants import Floats

NOBODY = -1
_MOST_PAIRS = 1_000_000  # beyond this, each passage is paired only with its nearest in time


@dataclass(frozen=True)
class Candidates:
    """A row of `members` is one pair or group: its passages in time order, filled up with NOBODY."""

    passages: Passages
    members: Indexes

    def __len__(self) -> int:
        return len(self.members)

    @classmethod
    def singles(cls, passages: Passages) -> "Candidates":
        return cls(passages, np.arange(len(passages))[:, None])

    @classmethod
    def joined(cls, parts: Sequence["Candidates"]) -> "Candidates":
        if len(parts) == 1:
            return parts[0]
        width, offset, rows = max(part.members.shape[1] for part in parts), 0, []
        for part in parts:
            members = np.where(part.members == NOBODY, NOBODY, part.members + offset)
            rows.append(np.pad(members, ((0, 0), (0, width - members.shape[1])), constant_values=NOBODY))
            offset += len(part.passages)
        return cls(Passages.joined([part.passages for part in parts]), np.concatenate(rows))

    def take(self, which: Indexes | Mask) -> "Candidates":
        return Candidates(self.passages, self.members[which])

    def preferring(self, wanted: Mask) -> "Candidates":
        """Those that are wanted, or all if none is."""
        return self.take(wanted) if wanted.any() else self

    def of(self, column: Floats | Indexes) -> Floats:
        """A column of the passages, with a row for each place in the candidates; zero for NOBODY."""
        return np.asarray(np.append(column, 0)[self.members.T])

    @property
    def present(self) -> Mask:
        return np.asarray(self.members.T != NOBODY)

    @property
    def first_s(self) -> Floats:
        return self.passages.first_s[self.members[:, 0]]

    @property
    def last_s(self) -> Floats:
        return self.passages.last_s[self.members[np.arange(len(self)), self.present.sum(axis=0) - 1]]


def expanded(firsts: Indexes, ends: Indexes) -> tuple[Indexes, Indexes]:
    """For ranges of indexes: the number of the range, and the index, for every member of every range."""
    counts = np.maximum(ends - firsts, 0)
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (firsts - np.cumsum(counts) + counts)[owners]


def matches(
    low: Floats, high: Floats, values: Floats, keys: Indexes | int = 0, value_keys: Indexes | int = 0
) -> tuple[Indexes, Indexes]:
    """All i and j with low[i] ≤ values[j] ≤ high[i] and the same key."""
    if not len(low) or not len(values):
        return np.zeros(0, np.intp), np.zeros(0, np.intp)
    origin = values.min()
    span = values.max() - origin
    ranked = values - origin + value_keys * (span + 2)
    order = np.argsort(ranked)
    ranked, base = ranked[order], keys * (span + 2)
    firsts = np.searchsorted(ranked, np.clip(low - origin, -0.5, span + 0.5) + base)
    ends = np.searchsorted(ranked, np.clip(high - origin, -0.5, span + 0.5) + base, side="right")
    if np.maximum(ends - firsts, 0).sum() > _MOST_PAIRS:
        ends = np.minimum(ends, firsts + _MOST_PAIRS // len(firsts) + 1)
    owners, found = expanded(firsts, ends)
    return owners, order[found]


def close_pairs(one: Passages, other: Passages, reset_s: float, longest_gap_s: float) -> Candidates:
    """Each passage of one list with each of the other that can be observed just before or after it."""
    rows = []
    for first, second, offsets in ((one, other, (0, len(one))), (other, one, (len(one), 0))):
        ready_s = first.last_s + reset_s
        i, j = matches(ready_s, first.ut1_s + longest_gap_s, second.ut1_s)
        fits = second.first_s[j] >= ready_s[i]
        rows.append(np.column_stack([i[fits] + offsets[0], j[fits] + offsets[1]]))
    return Candidates(Passages.joined([one, other]), np.concatenate(rows))


def given_pairs(one: Passages, other: Passages, reset_s: float, longest_gap_s: float) -> Candidates:
    """The passages of two lists that have the same `source`, where there is time for both."""
    partner = np.full(max(one.source.max(initial=0), other.source.max(initial=0)) + 1, NOBODY)
    partner[other.source] = np.arange(len(other)) + len(one)
    i = np.flatnonzero(partner[one.source] != NOBODY)
    j, both = partner[one.source[i]], Passages.joined([one, other])
    in_order = both.ut1_s[i] <= both.ut1_s[j]
    i, j = np.where(in_order, i, j), np.where(in_order, j, i)
    fits = (both.first_s[j] >= both.last_s[i] + reset_s) & (both.ut1_s[j] - both.ut1_s[i] <= longest_gap_s)
    return Candidates(both, np.column_stack([i, j])[fits])


def quickest_groups(
    passages: Passages, pools: Sequence[Mask], quotas: Sequence[int], reset_s: float, longest_gap_s: float
) -> Indexes:
    """From each passage on, the group that fills each pool's quota by always taking what is finished soonest.

    A group ends early where the wait for its next member would be too long.
    """
    queues = [_Queue(passages, np.flatnonzero(pool)) for pool in pools]
    latest = np.concatenate([queue.members for queue in queues])
    left = np.tile(np.array(quotas)[:, None], len(latest))
    columns = np.arange(len(latest))
    left[np.repeat(np.arange(len(pools)), [len(queue.members) for queue in queues]), columns] -= 1
    last_s, rows = np.append(passages.last_s, np.inf), [latest]
    for _ in range(sum(quotas) - 1):
        offers = np.array([queue.soonest_after(last_s[latest] + reset_s) for queue in queues])
        offers[(left <= 0) | (passages.ut1_s[offers] - passages.ut1_s[latest] > longest_gap_s)] = NOBODY
        pool = last_s[offers].argmin(axis=0)
        latest = offers[pool, columns]
        left[pool, columns] -= 1
        rows.append(latest)
    return np.column_stack(rows)


class _Queue:
    """The passages of one pool, to ask which of those that begin after a time ends first."""

    def __init__(self, passages: Passages, members: Indexes) -> None:
        self.members = members[np.argsort(passages.first_s[members])]
        self._first_s = passages.first_s[self.members]
        by_end = np.argsort(passages.last_s[self.members])
        best_rank_from_here = np.minimum.accumulate(np.argsort(by_end)[::-1])[::-1]
        self._soonest = np.append(self.members[by_end[best_rank_from_here]], NOBODY)

    def soonest_after(self, ready_s: Floats) -> Indexes:
        return self._soonest[np.searchsorted(self._first_s, ready_s)]
