"""The words for the sight at hand: what to point at, how, and when."""

import math

import numpy as np

from starpair.book.values import is_blank
from starpair.methods.common.measured import dip
from starpair.observing import recording
from starpair.observing.comparisons import utc_dial
from starpair.observing.expectation import aim_at, can_be_found
from starpair.observing.night import Night
from starpair.observing.post import Post, count_of, span_text
from starpair.observing.recording import Row
from starpair.observing.routine import method_of, observed_at, vertical_key
from starpair.units.constants import DAY_S, TIME_SECOND
from starpair.units.formatting import format_angle, format_gon, format_time
from starpair_app.pier.activities.base import about_body, circle_settings

_MOST_DOTS = 24
_COMING = 3
_NOW_LASTS_S = 15.0


def heading(night: Night) -> str:
    post, method = night.post, method_of(night.post.content)
    sets, sights = len(night.draft.tables("set")), len(post.content.sights)
    parts = [method.title if method else post.content.method, f"set {post.content.index + 1} of {sets}"]
    return " · ".join([*parts, f"sight {post.sight.index + 1} of {sights}"])


def clocks(night: Night) -> list[str]:
    """The book's clock as it reads, and UTC and local sidereal time with its correction."""
    content, now, utc = night.post.content, night.now(), utc_dial(night)
    texts = (
        content.clock.dial.text(count_of(content.clock, night.clock.now()), 3),
        utc.text(utc.count_at(now), 3),
        format_time(float(content.sky.sidereal(np.array([now]))[0]) / TIME_SECOND, 3),
    )
    return [each[:8].replace(" ", ":") for each in texts]  # cut, not rounded, as a clock does


def title(night: Night) -> str:
    sight = night.post.sight
    if night.spare:
        return "Nothing is awaited"
    if sight.body is None:
        return sight.mark or night.post.content.mark or "The mark"
    if sight.name == "?":
        return "Unnamed star"
    return sight.name if sight.limb == "centre" else f"{sight.name}, {sight.limb} limb"


def subtitle(night: Night) -> str:
    post, row = night.post, night.next_row()
    sight, method = post.sight, method_of(post.content)
    parts = about_body(sight.body)
    if post.routine.reverses:
        first, second = sight.face.split("-")
        parts.append(f"FACE {second}" if row and row.after_reversal else f"FACE {first}, then {second}")
    elif method is None or "face" in method.sight_keys or sight.face != "I":
        parts += [] if post.content.horizon else [f"FACE {sight.face}"]
    parts += ["mercury after reversal"] * sight.mercury + ["skipped"] * (sight.skipped and not night.rows())
    return " · ".join(parts)


def settings(night: Night, now: float) -> tuple[tuple[str, str], ...]:
    post, row = night.post, night.next_row()
    content, aim = post.content, post.expectation.aim(now)
    if aim is None:
        return ()
    if night.rows() and observed_at(content) == "anywhere" and post.expectation.telescope:  # also if begun early
        aim = aim_at(post.expectation.telescope, round(now))
    face = post.sight.face.split("-")[-1 if row and row.after_reversal else 0]
    horizontal, vertical = circle_settings(aim, content.instrument, face)
    if vertical_key(content) == "altitudes":
        double, below = content.horizon == "artificial", dip(content) if content.eye_height_m else 0.0
        reading = (math.pi / 2 - aim.zenith_distance + below) * (1 + double) - content.instrument.index
        text = format_gon(reading, 3) if content.instrument.circle_unit == "gon" else format_angle(reading, 0)
        vertical = ("Twice the altitude" if double else "Altitude", text)
    elif post.expectation.zenith_distance is not None and (post.routine.kind == "passage" or post.sight.index % 2):
        vertical = ("Vertical: leave it clamped", vertical[1])
    return horizontal, vertical


def awaited_moment(night: Night) -> tuple[str, float | None]:
    """What the countdown runs to."""
    post, made = night.post, len(night.rows())
    expected, word = post.expectation, post.routine.word
    if not made:
        known = expected.wires or expected.lead_s or post.routine.kind != "passage"
        return f"First {word}" if known else "Middle wire", expected.first
    if made < len(expected.wires):
        return f"Wire {made + 1}", expected.wires[made]
    return "", None


def countdown(night: Night, now: float) -> tuple[str, str]:
    post, row = night.post, night.next_row()
    what, moment = awaited_moment(night)
    if row == Row(True, 0):
        return "", "Reverse now"
    if row is None:
        return "", ""
    if moment is None or (post.routine.kind != "passage" and moment <= now and not has_passed(post, now)):
        return f"{post.routine.word.capitalize()} {len(night.rows()) + 1}", "Ready"
    if moment - now >= DAY_S or now - moment > min(post.leeway_s, _NOW_LASTS_S):
        return (
            (f"{what} in", span_text(moment - now))
            if moment > now
            else (f"{what} was", f"{span_text(now - moment)} ago")
        )
    if moment <= now:
        return what, "Now"
    minutes, seconds = divmod(math.ceil(moment - now), 60)
    return (
        f"{what} in",
        f"{minutes // 60}:{minutes % 60:02d}:{seconds:02d}" if minutes >= 60 else f"{minutes}:{seconds:02d}",
    )


def has_passed(post: Post, now: float) -> bool:
    return post.expectation.last is not None and now > post.expectation.last + post.leeway_s


def progress(night: Night) -> str:
    """● for each reading, × for each one missed, ○ for those to come, and a bar at the reversal."""
    post, faces = night.post, []
    for key in (post.routine.column, "times_reversed")[: 1 + post.routine.reverses]:
        made = ["×" if is_blank(each) else "●" for each in recording.cells(night.draft, post.where, key)]
        faces.append(made + ["○"] * ((post.routine.count or 0) - len(made)))
    if sum(map(len, faces)) > _MOST_DOTS:
        return f"{len(night.rows())} made"
    return " | ".join(" ".join(each) for each in faces if each)


def coming(night: Night) -> str:
    """The sights after this one, each with its time by the book's clock."""
    lines = []
    for sight in [each for each in night.unfinished() if each.where > night.post.where][:_COMING]:
        dial, planned = night.post.content.clock.dial, sight.planned_ut1_s
        time = dial.text(dial.count_at(planned), 0)[:5].replace(" ", ":") + "  " if planned is not None else ""
        lines.append(time + sight.name)
    return "\n".join(["Then", *lines]) if lines else ""


def advice(night: Night, now: float) -> str:
    """The one thing most worth knowing about this sight; empty if the countdown says it all."""
    post, row = night.post, night.next_row()
    if night.spare:
        return (
            "Space still marks, on a new sight. B names its body, A repeats the last set, R plans more, Esc packs up."
        )
    if has_passed(post, now):
        return "Its time has passed. " + (
            "N closes it." if night.rows() else "S skips it, P skips the pair, R plans again from now."
        )
    if post.sight.body and not can_be_found(post.sight.body) and post.sight.name != "?":
        return f"{post.sight.name} is not in the star table. B names it again."
    if post.routine.count is None and row and night.rows():
        return (
            "N when it is time to reverse."
            if post.routine.reverses and not row.after_reversal
            else ("" if post.routine.reverses else f"N after the last {post.routine.word}.")
        )
    return ""
