"""The search for the explanation that fits one suspect set best."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from starpair.adjust.equations import Station
from starpair.book.findings import Edit, Finding, describe
from starpair.book.model import Sight
from starpair.book.sights import UNNAMED
from starpair.errors import InputError
from starpair.methods import find_method
from starpair.reduction.slips.readings import reading_guesses
from starpair.reduction.slips.sights import face_guesses, sight_guesses, skipped_wires
from starpair.reduction.slips.stars import familiar_stars, star_guesses
from starpair.reduction.slips.symptoms import SYMPTOM_COST, Symptom, sight_tests
from starpair.reduction.slips.trials import Bench, Guess, Outcome
from starpair.reduction.slips.wholes import dial_guesses, whole_guesses

_MOST_LEFT_OUT, _MOST_SUSPECTS = 16, 4
_PLAINLY_BETTER = 15.0
_LAST_RESORT, _EXCLUDE = 45.0, "Exclude the sight"
_AS_GOOD = 2.5  # explanations whose costs differ by less are both named
_ROUGH_START = 4.0  # how much rarer than the commonest slip it is for a book's value to be far off

Ranked = list[tuple[float, Guess]]


def explain(bench: Bench, *, of_book: bool) -> list[Finding]:
    """The symptoms of a set, or in their place the slip that accounts for them."""
    try:
        condition = find_method(bench.content.method).condition
    except InputError:
        return []
    if unnamed := [sight for sight in bench.content.used if sight.body == UNNAMED]:
        return [
            finding for sight in unnamed[:_MOST_SUSPECTS] for finding in _identify(bench, sight, unnamed, condition)
        ]
    symptoms, null = bench.as_written.examination.symptoms, bench.as_written.examination.cost
    if bench.as_written.fits:
        ranked = [each for each in _when_uneasy(bench, condition, of_book) if each[0] < null - _PLAINLY_BETTER]
    else:
        ranked = [each for each in _search(bench, condition, of_book) if each[0] < null + _ROUGH_START]
    if symptoms and all(each.of_start for each in symptoms):
        # An explanation must account for most of the distance, and not merely bring it under the limit.
        ranked = [(cost, guess) for cost, guess in ranked if cost - guess.rarity < null - 2 * math.log(3)]
    if symptoms and all(each.of_scatter for each in symptoms):
        ranked = [each for each in ranked if each[0] < null - SYMPTOM_COST - _ROUGH_START]
    if not ranked:
        return [Finding(_unexplained(each), each.where) for each in symptoms[:2]]
    findings = _best(ranked)
    first = findings[0]
    if symptoms and all(each.of_start for each in symptoms):
        findings[0] = replace(first, message=f"{symptoms[0].message}; unless that was only rough, {first.message}")
    elif symptoms and first.fix_label == _EXCLUDE:
        findings[0] = replace(first, message=f"{symptoms[0].message}; {first.message}")
    return findings


def _search(bench: Bench, condition: str, of_book: bool) -> Ranked:
    """The cheaper kinds of explanation first, and no further once one is conclusive."""
    null = bench.as_written.examination.cost
    if ranked := _rank(bench, dial_guesses(bench, of_book=of_book))[:1]:
        return ranked
    ranked = _rank(bench, whole_guesses(bench, of_book=of_book))
    if any(cost < null for cost, _ in ranked):
        return ranked
    ranked += (of_readings := _rank_readings(bench))
    if blamed := [guess for cost, guess in of_readings if cost < null - _PLAINLY_BETTER and _is_vouched(bench, guess)]:
        return ranked + _rank(bench, face_guesses(bench, bench.content.sights[int(blamed[0].where[3])]))
    for sight, without in _suspects(bench):
        ranked += _rank(bench, (*skipped_wires(bench, sight), *sight_guesses(bench, sight)))
        ranked += _rank(bench, _other_stars(bench, sight, without, condition))
        if without.fits and without.solved and without.solved.solution.model_fit.freedom > 0.5:
            edit, message = Edit((*sight.where, "exclude"), True), f"the other sights fit without {sight.name}"
            guess = Guess(message, sight.where, (edit,), _EXCLUDE, 0.0)
            ranked.append((without.examination.cost + _LAST_RESORT + 2 * len(sight.readings), guess))
    return ranked


def _when_uneasy(bench: Bench, condition: str, of_book: bool) -> Ranked:
    """A rough instrument is the likeliest cause, so only a few explanations are tried."""
    solved = bench.as_written.solved
    assert solved is not None
    if solved.draft.left_out:
        used = {each.sight.where for each in solved.solution.problem.observations}
        alone = [sight for sight in bench.content.used if sight.where not in used and sight.body][:_MOST_SUSPECTS]
        guesses = [guess for sight in bench.content.used[:_MOST_LEFT_OUT] for guess in face_guesses(bench, sight)]
        return _rank(
            bench, guesses + [g for each in alone for g in _other_stars(bench, each, bench.as_written, condition)]
        )
    worst = [each.sight for *_, each in sight_tests(solved, 1.0)[:2]]
    return _rank(
        bench, [*whole_guesses(bench, of_book=of_book), *(g for each in worst for g in face_guesses(bench, each))]
    )


def _unexplained(symptom: Symptom) -> str:
    if symptom.of_start:
        return f"{symptom.message}; if that was only rough, write the result in its place, and this warning goes"
    return f"{symptom.message}, and none of the usual slips explains it"


def _rank(bench: Bench, guesses: Iterable[Guess], aside: Sequence[Edit] = ()) -> Ranked:
    outcomes = ((guess, bench.attempt([*guess.edits, *aside])) for guess in guesses)
    return [(outcome.examination.cost + guess.rarity, guess) for guess, outcome in outcomes if outcome.fits]


def _rank_readings(bench: Bench) -> Ranked:
    """A wrong digit is named even if a second, smaller slip is left elsewhere in the set."""
    ranked = []
    for guess in reading_guesses(bench):
        outcome = bench.attempt(guess.edits)
        left = outcome.examination.symptoms
        only_other_readings = all(len(each.where) == len(guess.where) and each.where != guess.where for each in left)
        if outcome.fits or (outcome.solved and only_other_readings and guess.edits[0].where == guess.where):
            ranked.append((outcome.examination.cost + guess.rarity + 10 * bool(left), guess))
    return ranked


def _best(ranked: Ranked) -> list[Finding]:
    """The best explanation, and the next if the readings cannot tell the two apart."""
    (cost, best), *rest = sorted(ranked, key=lambda each: each[0])
    rival = next((guess for other, guess in rest if other < cost + _AS_GOOD and guess.edits != best.edits), None)
    if rival is None:
        return [best.finding]
    doubt = f"instead of the slip at {describe(best.where)}, this may be the one: {rival.message}"
    return [best.finding, replace(rival.finding, message=doubt)]


def _is_vouched(bench: Bench, guess: Guess) -> bool:
    """One reading is to blame if enough others of its sight vouch for the star and the minute."""
    sight = bench.content.sights[int(guess.where[3])]
    return sum(not each.excluded for each in sight.readings) >= 4 and guess.edits[0].where == guess.where


def _without(bench: Bench, sights: Iterable[Sight]) -> Outcome:
    return bench.attempt([Edit((*sight.where, "exclude"), True) for sight in sights])


def _suspects(bench: Bench) -> list[tuple[Sight, Outcome]]:
    """The sights most likely to be wrong, each with the outcome of the set without it."""
    sights = list(bench.content.used)
    if solved := bench.as_written.solved:
        order = [each.sight.where for *_, each in sight_tests(solved, 1.0)]
        sights.sort(key=lambda sight: order.index(sight.where) if sight.where in order else 0)
    outcomes = [(sight, _without(bench, [sight])) for sight in sights[:_MOST_LEFT_OUT]]
    outcomes.sort(key=lambda each: (not each[1].fits, each[1].examination.cost if each[1].fits else 0))
    clean = [each for each in outcomes if each[1].fits]
    return clean[:_MOST_SUSPECTS] if clean and len(sights) > _MOST_SUSPECTS else outcomes[: 2 * _MOST_SUSPECTS]


def _station(bench: Bench, rest: Outcome) -> Station:
    """From the set's other sights if they give it, else from the other sets or the book."""
    if rest.fits and rest.solved:
        return rest.solved.solution.station
    return Station.at(bench.content, {name: each.value for name, each in bench.expected.items()})


def _other_stars(bench: Bench, sight: Sight, without: Outcome, condition: str) -> Iterator[Guess]:
    yield from familiar_stars(bench, sight)
    namesakes = [each for each in bench.content.used if each.body and each.body == sight.body]
    try:
        yield from star_guesses(bench, [sight], _station(bench, without), condition)
        if len(namesakes) > 1 and sight is namesakes[0]:
            yield from star_guesses(bench, namesakes, _station(bench, _without(bench, namesakes)), condition)
    except InputError:
        return  # the sight has a fault of its own, which its error names


def _identify(bench: Bench, sight: Sight, unnamed: Sequence[Sight], condition: str) -> list[Finding]:
    station, others = _station(bench, _without(bench, unnamed)), [each for each in unnamed if each is not sight]
    try:
        aside = [Edit((*each.where, "exclude"), True) for each in others]
        ranked = _rank(bench, star_guesses(bench, [sight], station, condition), aside)
        if not ranked and others and sight is unnamed[0]:  # one star in all of them
            ranked = _rank(bench, star_guesses(bench, unnamed, station, condition))
    except InputError:
        return []
    return _best(ranked) if ranked else []
