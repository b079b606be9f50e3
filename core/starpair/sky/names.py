"""Star names as people write them, brought to the catalogue's spelling."""

import re
import unicodedata

from starpair.sky.constellations import constellation

_GREEK_SPELLINGS = {
    "α": "alpha alf alp alfa", "β": "beta bet", "γ": "gamma gam", "δ": "delta del", "ε": "epsilon eps",
    "ζ": "zeta zet", "η": "eta", "θ": "theta tet the", "ι": "iota iot jota", "κ": "kappa kap", "λ": "lambda lam lamda",
    "μ": "mu my", "ν": "nu ny", "ξ": "xi ksi", "ο": "omicron omi omikron", "π": "pi", "ρ": "rho", "σ": "sigma sig",
    "τ": "tau", "υ": "upsilon ups ypsilon", "φ": "phi", "χ": "chi khi", "ψ": "psi", "ω": "omega ome omg",
}  # fmt: skip
_GREEK = {word: letter for letter, words in _GREEK_SPELLINGS.items() for word in (letter, *words.split())}
_NUMBERED = re.compile(r"(hip|hr|bs|hd) ?0*([0-9]+)")
_BAYER = re.compile(r"([α-ωΑ-Ω]|[a-zA-Z]+(?![a-zA-Z]))\.? ?0?([0-9]{0,2}) ?([a-zA-Z].*?)(?: ([A-Da-d]))?")
_FLAMSTEED = re.compile(r"0*([0-9]+) ?([a-zA-Z].*?)(?: ([A-Da-d]))?")


def plain(text: str) -> str:
    """`text` without accents, superscripts, hyphens or extra blanks."""
    letters = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return " ".join(re.sub(r"[-_^*]", " ", letters).split())


def spelled_out(designation: str) -> str:
    """`alpha Oph` for `α Oph`: what can be typed on any keyboard."""
    words = _GREEK_SPELLINGS.get(designation[:1])
    return words.split()[0] + designation[1:] if words else designation


def _component(letter: str | None) -> str:
    """The A of a double star goes without saying."""
    return f" {letter.upper()}" if letter and letter not in "Aa" else ""


def readings_of(text: str) -> list[tuple[str, str]]:
    """The (column, value) pairs of the star table that `text` may mean, likeliest first."""
    text = plain(text)
    if numbered := _NUMBERED.fullmatch(text.lower()):
        return [(numbered[1].replace("bs", "hr"), numbered[2])]
    if (match := _FLAMSTEED.fullmatch(text)) and (short := constellation(match[2])):
        return [("flamsteed", f"{match[1]} {short}{_component(match[3])}")]
    if (match := _BAYER.fullmatch(text)) and (short := constellation(match[3])):
        greek = _GREEK.get(match[1].casefold())
        letters = [greek] if greek else [match[1], match[1].swapcase()]
        return [("bayer", f"{letter}{match[2]} {short}{_component(match[4])}") for letter in letters]
    return []
