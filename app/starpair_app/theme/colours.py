"""Every colour that Starpair shows, by its role."""

from dataclasses import dataclass, fields, replace

DIMMEST = 0.25


@dataclass(frozen=True)
class Colours:
    """One scheme, as `#rrggbb`. At night all roles are reds, so never tell two things apart by colour alone."""

    name: str
    window: str
    base: str  # behind tables and plots
    field: str  # behind what can be typed in
    alternate: str  # every other row, and quiet panels
    button: str
    border: str
    grid: str
    text: str
    muted: str
    disabled: str
    accent: str
    on_accent: str
    selection: str  # behind selected rows; `text` reads on it
    good: str
    warning: str
    error: str
    warning_base: str  # behind a doubtful cell; `text` reads on it
    error_base: str
    series: tuple[str, ...]  # six, for lines and markers
    ramp: tuple[str, ...]  # a colour map from low to high, on all of which `text` and `series` can be seen

    def dimmed(self, brightness: float) -> "Colours":
        """The same scheme with every colour scaled by `brightness`, at most 1."""

        def dim(colour: str) -> str:
            return mix("#000000", colour, brightness)

        roles = {role.name: getattr(self, role.name) for role in fields(self) if role.name != "name"}
        changes: dict = {k: dim(v) if isinstance(v, str) else tuple(map(dim, v)) for k, v in roles.items()}
        return replace(self, **changes)


def mix(first: str, second: str, share: float) -> str:
    """The colour `share` of the way from `first` to `second`."""
    channels = zip(bytes.fromhex(first[1:]), bytes.fromhex(second[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in channels).hex()


# The series follow Okabe and Ito's set for colour-blind readers; each ramp changes steadily in lightness.
DAY = Colours(
    name="day",
    window="#f3f5f8",
    base="#ffffff",
    field="#ffffff",
    alternate="#f6f8fb",
    button="#fafbfc",
    border="#c5ccd6",
    grid="#e1e5eb",
    text="#1b2430",
    muted="#586474",
    disabled="#98a1ad",
    accent="#1660a8",
    on_accent="#ffffff",
    selection="#cfe3f7",
    good="#0a7550",
    warning="#935800",
    error="#b3261e",
    warning_base="#fff2cc",
    error_base="#fde1de",
    series=("#0067a5", "#d55e00", "#008a65", "#b8609a", "#c98a00", "#3f9fd6"),
    ramp=("#fffef0", "#e9f4d4", "#bfe3d0", "#96c8da", "#8ba3cf"),
)
NIGHT = Colours(
    name="night",
    window="#000000",
    base="#000000",
    field="#260000",
    alternate="#120000",
    button="#340000",
    border="#700000",
    grid="#380000",
    text="#ff0000",
    muted="#c40000",
    disabled="#740000",
    accent="#e60000",
    on_accent="#000000",
    selection="#520000",
    good="#d00000",
    warning="#f00000",
    error="#ff0000",
    warning_base="#300000",
    error_base="#480000",
    series=("#ff0000", "#c80000", "#a40000", "#e40000", "#b60000", "#920000"),
    ramp=("#000000", "#180000", "#300000", "#480000", "#600000"),
)
SUN = Colours(
    name="sun",
    window="#ffffff",
    base="#ffffff",
    field="#ffffff",
    alternate="#f0f0f0",
    button="#ffffff",
    border="#000000",
    grid="#b0b0b0",
    text="#000000",
    muted="#1c1c1c",
    disabled="#707070",
    accent="#00237d",
    on_accent="#ffffff",
    selection="#ffe600",
    good="#004d1f",
    warning="#613500",
    error="#a00000",
    warning_base="#fff099",
    error_base="#ffc4c4",
    series=("#00237d", "#b03a00", "#00573c", "#7d1466", "#614700", "#005d8a"),
    ramp=("#ffffff", "#ececec", "#d8d8d8", "#c2c2c2", "#aaaaaa"),
)
SCHEMES = {scheme.name: scheme for scheme in (DAY, NIGHT, SUN)}
