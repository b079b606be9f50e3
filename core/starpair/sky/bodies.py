"""What the telescope points at: a star or the Sun, perhaps with an almanac's place."""

from dataclasses import dataclass

from starpair.sky.catalogue import Catalogue, Star, shipped_catalogue

_SUN_NAMES = ("sun", "the sun", "sonne", "soleil", "sol", "☉")


@dataclass(frozen=True)
class Body:
    """A body. `ra` and `dec` are an almanac's geocentric apparent place, and override the computed one."""

    name: str
    star: Star | None = None
    is_sun: bool = False
    ra: float | None = None
    dec: float | None = None
    aberration_applied: bool = False  # the place includes diurnal aberration

    @classmethod
    def of(cls, star: Star) -> "Body":
        return cls(star.label, star)

    @property
    def identity(self) -> object:
        """Equal for two sights of one body, whatever they call it."""
        return self.star or self.is_sun or self.name


SUN = Body("Sun", is_sun=True)


def is_sun_name(text: str) -> bool:
    return text.strip().lower() in _SUN_NAMES


def find_body(text: str, catalogue: Catalogue | None = None) -> Body:
    """The Sun or a star, under the name that it was given."""
    if is_sun_name(text):
        return SUN
    return Body(text.strip(), (catalogue or shipped_catalogue()).find(text))
