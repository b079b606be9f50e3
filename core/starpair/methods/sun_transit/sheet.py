"""Time from the Sun's limbs at the wires of a transit instrument. After W. Jordan."""

import math
from collections.abc import Sequence

import numpy as np

from starpair.book.model import Sight
from starpair.methods.common.plane_crossings import sights_in_plane
from starpair.methods.common.plane_passages import Axis, Passage
from starpair.methods.common.plane_sheets import Estimator, MayerTerms, collimation_of
from starpair.methods.common.planes import WEST
from starpair.methods.common.worksheet import Worksheet, arcsec
from starpair.units.constants import EARTH_RATE
from starpair.units.cyclic import nearest, wrap
from starpair.units.formatting import format_angle, format_signed


def write_sheet(work: Worksheet) -> None:
    limbs = [_Limb(work, sight) for sight in sights_in_plane(work)]
    passages = [limb.passage for limb in limbs]
    for passage in passages:
        passage.write()
    _write_duration(work, passages)

    columns = {"u": [1.0] * len(limbs)} if work.time_unknown else {}
    if "collimation" in work.solve:
        columns["c"] = [limb.by_collimation for limb in limbs]
    values = [nearest(limb.reduced, limbs[0].reduced) for limb in limbs]
    weights = [passage.readings * math.cos(passage.declination) ** 2 for passage in passages]
    found = Estimator(columns, weights).solve(values) if columns else {}
    _write_passage(work, limbs, weights, found.get("c", collimation_of(work)[0]))

    section = work.section("Result")
    work.give_constant(section, "collimation", "Collimation c", found.get("c", 0.0), "from the faces' difference")
    work.give_time(section, found.get("u", 0.0), "α − θ at the passage through the meridian")


class _Limb(MayerTerms):
    """Mayer's terms with a known k. With the middle wire set on a mark, k holds the collimation: Jordan's (15)."""

    def __init__(self, work: Worksheet, sight: Sight) -> None:
        content, (known, rough) = work.content, collimation_of(work)
        azimuth, turned = WEST if content.axis_azimuth is None else content.axis_azimuth, 0
        if content.mark_azimuth is not None:
            side = 1 if math.cos(content.mark_azimuth) < 0 else -1
            azimuth, turned = content.mark_azimuth + side * math.pi / 2, side * sight.face_sign(sight.readings[0])
        azimuth = work.instantaneous(azimuth)
        super().__init__(Passage(work, sight, Axis(work.latitude, azimuth + turned * rough)))
        self.azimuth = self.by_azimuth * wrap(WEST - azimuth)
        self.by_collimation -= turned * self.by_azimuth
        self.collimation = self.by_collimation * known

    @property
    def reduced(self) -> float:
        return super().reduced - self.azimuth


def _write_duration(work: Worksheet, passages: Sequence[Passage]) -> None:
    """The limbs check each other, if no reversal came between them."""
    by_limb = {passage.sight.limb: passage for passage in passages}
    first, second = by_limb.get("leading"), by_limb.get("trailing")
    if not first or not second or first.face != second.face:
        return
    computed_s = (first.limb_reduction - second.limb_reduction) / first.rate
    observed_s = computed_s + second.count - first.count
    section = work.section("Check: the duration of the passage")
    section.add("Semidiameter r", "", format_angle(work.semidiameter(first.sight), 1))
    section.add("Observed", "trailing less leading limb, at the middle wire", f"{observed_s:.2f} s")
    section.add("Computed", "2 r sec δ", f"{computed_s:.2f} s")
    section.add("Observed less computed", "", format_signed(observed_s - computed_s, 2, " s"))


def _write_passage(work: Worksheet, limbs: Sequence[_Limb], weights: Sequence[float], collimation: float) -> None:
    def mean(values: Sequence[float]) -> float:
        return float(np.average(values, weights=weights))

    passages, content = [limb.passage for limb in limbs], work.content
    rate, count = passages[0].rate, mean([passage.count for passage in passages])
    section = work.section("The centre in the meridian")
    section.add("Declination δ", "", format_angle(mean([passage.declination for passage in passages]), 0))
    section.add("Mean of the readings", "", work.clock_text(mean([passage.mean_count for passage in passages])))
    for label, formula, angles in (
        ("To the middle wire", "f sec δ", [passage.wire_reduction for passage in passages]),
        ("To the centre", "±r sec δ", [passage.limb_reduction for passage in passages]),
    ):
        section.add(label, formula, format_signed(mean(angles) / rate, 2, " s"))
    section.add("The centre at the middle wire", "", work.clock_text(count))
    on_mark = content.mark_azimuth is not None
    by_collimation = "±c (1 − sin z) sec δ, with z toward the mark" if on_mark else "±c sec δ"
    tilt = arcsec(mean([passage.tilt for passage in passages]))
    for label, formula, angles in (
        ("Contact", "b sec δ", [limb.contact for limb in limbs]),
        ("Tilt", f"i cos z sec δ, with i = {tilt}", [limb.tilt for limb in limbs]),
        ("Collimation", by_collimation, [limb.by_collimation * collimation for limb in limbs]),
        ("The mark's error" if on_mark else "Azimuth", "k sin z sec δ", [limb.azimuth for limb in limbs]),
        ("Higher orders", "exact, less Mayer's formula", [limb.higher for limb in limbs]),
        ("Diurnal aberration", "−0.021 s cos φ sec δ", [limb.aberration for limb in limbs]),
    ):
        count += mean(angles) / rate
        if max(map(abs, angles)) / rate >= 0.005:
            section.add(label, formula, format_signed(mean(angles) / rate, 2, " s"))
    section.add("The centre in the meridian", "by the clock", work.clock_text(count))
    clock = content.clock
    early_s = wrap(math.pi * limbs[0].lower - work.hour_angle(passages[0].sight, count)) / EARTH_RATE
    true_count = count + clock.correction_at(count) - clock.personal_equation_s
    culmination = true_count + early_s * clock.dial.seconds_per_ut1_second
    noon = "12ʰ + the equation of time" if clock.dial.keeps == "local-mean" else "θ = α, at the book's longitude"
    section.add("The true time of it", noon, work.clock_text(culmination))
