"""The methods of observing. A new one is a package like these, and its name in the list."""

from importlib import import_module

from starpair.book.values import suggestion, word_key
from starpair.errors import InputError
from starpair.methods.common.method import Method
from starpair.units.numbers import quote

_PACKAGES = (
    "pewzow",
    "horrebow_talcott",
    "sterneck",
    "prime_vertical",
    "zinger",
    "meridian",
    "doellen",
    "sun_transit",
    "equal_altitudes",
    "altitudes",
    "azimuth",
)
METHODS: dict[str, Method] = {
    method.name: method for method in (import_module(f"{__name__}.{package}").METHOD for package in _PACKAGES)
}
_BY_SPELLING = {word_key(name): method for method in METHODS.values() for name in (method.name, *method.spellings)}


def find_method(name: str) -> Method:
    """The method of that name, in any case and any usual spelling: Pevtsov, Döllen, Talcott."""
    if method := _BY_SPELLING.get(word_key(name)):
        return method
    near = suggestion(name, list(METHODS))
    hint = f"did you mean {near}?" if near else f"the methods are {', '.join(METHODS)}"
    raise InputError(f"{quote(name)} is not a method; {hint}")
