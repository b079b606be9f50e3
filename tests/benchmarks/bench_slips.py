"""How many slips are noticed and rightly explained in nights from the Skyfield simulator, with one slip each."""

from slipping import SLIPS, try_slip

_SEEDS = range(100, 140)  # others than those of the tests


def measure():
    verdicts = {slip.__name__.replace("_", " "): [try_slip(slip, seed) for seed in _SEEDS] for slip in SLIPS}
    every = [each for kind in verdicts.values() for each in kind]

    def share(some, name):
        return 100 * sum(getattr(each, name) for each in some) / len(some)

    return [
        (f"noticed, of {len(every)} slips (%)", share(every, "noticed"), "≥ 95"),
        ("rightly explained (%)", share(every, "explained"), "≥ 80"),
        ("the same sets without the slip that draw any warning (%)", share(every, "false_alarm"), "< 5"),
        *((f"rightly explained: {name} (%)", share(some, "explained"), "") for name, some in verdicts.items()),
    ]
