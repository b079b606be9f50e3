"""Parsing one `[[set.sight]]`."""

import datetime as dt
from dataclasses import dataclass, replace
from typing import Any

from starpair.book.findings import Finding, Where
from starpair.book.model import Instrument, Reading, Sight
from starpair.book.tables import Remarks, Values, read_table
from starpair.book.timeline import Timeline
from starpair.book.values import word_key
from starpair.errors import InputError
from starpair.sky.bodies import Body, find_body, is_sun_name
from starpair.sky.catalogue import Catalogue

UNNAMED = Body("?")


@dataclass(frozen=True)
class SightReader:
    """Reads the sights of one set, in order."""

    instrument: Instrument
    timeline: Timeline
    catalogue: Catalogue
    catalogue_places: bool

    def read(self, table: Any, where: Where, set_remarks: Remarks) -> Sight:
        remarks = Remarks()
        values = read_table("sight", table, where, remarks, self.instrument.circle_unit)
        planned_ut1_s = self._planned(values)
        if any(values.get("times", ())):
            self.timeline.expect(planned_ut1_s)
        vertical_key = next((key for key in ("altitudes", "zenith_distances") if key in values), "")
        vertical_is_mean = len(values.get(vertical_key, ())) == 1 < len(values.get("times", ()))
        if vertical_is_mean:
            values[vertical_key] *= len(values["times"])
        sight = Sight(
            where,
            None,
            self._readings(values, vertical_key, remarks),
            tilt=self._tilt(values, remarks),
            offset=values.get("offset_arcsec"),
            vertical_key=vertical_key,
            vertical_is_mean=vertical_is_mean,
            planned_ut1_s=planned_ut1_s,
            excluded=values.get("exclude") is True,
            **{
                key: values[key]
                for key in ("mark", "face", "limb", "mercury", "level", "contacts", "skipped")
                if key in values
            },
        )
        sight = replace(sight, body=self._body(values, sight, remarks))
        _check(sight, values, remarks)
        set_remarks.warnings += remarks.warnings
        if not sight.excluded:
            set_remarks.errors += remarks.errors
        return sight

    def _planned(self, values: Values) -> float | None:
        planned = values.get("planned")
        if planned is None or planned.date is None:
            return None
        since_midnight = dt.timedelta(seconds=planned.seconds - (planned.offset_s or 0))
        return self.timeline.dial.earth.ut1_of(dt.datetime.combine(planned.date, dt.time()) + since_midnight)

    def _readings(self, values: Values, vertical_key: str, remarks: Remarks) -> tuple[Reading, ...]:
        exclude = values.get("exclude")
        excluded = exclude if isinstance(exclude, frozenset) else frozenset()
        readings: list[Reading] = []
        of_sun = is_sun_name(values.get("body", ""))
        for after_reversal, keys in (
            (False, ("times", "micrometer", "circle", vertical_key)),
            (True, ("times_reversed", "micrometer_reversed", "", "")),
        ):
            columns = [values.get(key, ()) for key in keys]
            rows = len(columns[0]) or max(map(len, columns))
            for key, column in zip(keys, columns, strict=True):
                # At the pier the angles are typed after the time is marked, so a planned sight may be short of them.
                if len(column) > rows or (0 < len(column) < rows and "planned" not in values):
                    message = f'has {len(column)} readings for {rows} times; write "" for one that was missed'
                    remarks.error(message, values.where[key])
            for position in range(rows):
                time, turns, circle, vertical = (
                    column[position] if position < len(column) else None for column in columns
                )
                count, number = None, len(readings) + 1
                try:
                    count = time and self.timeline.place(time, of_sun=of_sun)
                    if time and self.timeline.doubt:
                        doubt = f"{self.timeline.doubt}; the first is taken"
                        remarks.warnings.append(Finding(doubt, (*values.where[keys[0]], position)))
                except InputError as error:
                    remarks.error(error, (*values.where[keys[0]], position))
                readings.append(
                    Reading(number, position, after_reversal, count, turns, circle, vertical, number in excluded)
                )
                if number in excluded:  # an unreadable cell may be set aside like any other
                    cells = [(*values.where[key], position) for key in keys if key in values]
                    remarks.errors[:] = [error for error in remarks.errors if error.where not in cells]
        if max(excluded, default=0) > len(readings):
            remarks.error(f"names reading {max(excluded)}, but there are only {len(readings)}", values.where["exclude"])
        return tuple(readings)

    def _tilt(self, values: Values, remarks: Remarks) -> float | None:
        if not (pairs := values.get("level")):
            return values.get("tilt_arcsec")
        if "tilt_arcsec" in values:
            remarks.error("give the level's readings or the tilt, not both", values.where["level"])
        if self.instrument.level is None:
            remarks.error("needs the value of a division: level_arcsec in [instrument]", values.where["level"])
            return None
        divisions = sum((first + second) / (2 if second > first else -2) for first, second in pairs) / len(pairs)
        return float(divisions * self.instrument.level)

    def _body(self, values: Values, sight: Sight, remarks: Remarks) -> Body | None:
        name = values.get("body", "").strip()
        if word_key(name) == "mark":
            return None
        ra, dec = (None, None) if self.catalogue_places else (values.get("ra"), values.get("dec"))
        try:
            if name.strip("?") == "":
                raise InputError("the star has no name")
            body = find_body(name, self.catalogue)
        except InputError as error:
            if ra is None or dec is None:
                like_a_mark = name and "circle" in values and not sight.timed
                if name or sight.observed:
                    advice = '; for a mark write body = "mark", and its name under `mark`' if like_a_mark else ""
                    remarks.error(f"{error}{advice}", (*sight.where, "body"))
                return UNNAMED
            body = Body(name or f"star {sight.index + 1}")
        if ra is None and dec is None:
            return body
        return replace(body, ra=ra, dec=dec, aberration_applied=values.get("aberration_applied", False))


def _check(sight: Sight, values: Values, remarks: Remarks) -> None:
    """Keys that contradict each other."""
    is_sun = sight.body is not None and sight.body.is_sun
    for key, faulty, message in (
        ("zenith_distances", "altitudes" in values, "give altitudes or zenith distances, not both"),
        ("times_reversed", not sight.reversed and any(values.get("times_reversed", ())), "needs the face I-II or II-I"),
        ("mercury", sight.mercury and not sight.reversed, "needs the face I-II or II-I"),
        ("limb", sight.limb != "centre" and not is_sun, "only the Sun has limbs"),
    ):
        if faulty and key in values:
            remarks.error(message, values.where[key])
