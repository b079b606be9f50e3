"""Arithmetic on quantities that come round again: directions, hour angles, times of day."""

from collections.abc import Sequence
from typing import TypeVar

from starpair.units.constants import TURN, Floats

_Value = TypeVar("_Value", float, Floats)


def wrap(value: _Value, period: float = TURN) -> _Value:
    """The equivalent value within half a period of zero."""
    return (value + period / 2) % period - period / 2


def nearest(value: float, near: float, period: float = TURN) -> float:
    """`value` plus as many whole periods as bring it closest to `near`."""
    return value + period * round((near - value) / period)


def cyclic_mean(values: Sequence[float], period: float = TURN) -> float:
    """The mean, from 0 to one period, of values that lie within half a period of the first."""
    return sum(nearest(value, values[0], period) for value in values) / len(values) % period
