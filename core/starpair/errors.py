"""The errors that Starpair raises on purpose. Their messages are meant for the user."""


class StarpairError(Exception):
    """Something could not be done, for a reason that the message gives."""


class InputError(StarpairError, ValueError):
    """A text, a value or a file cannot be used."""


class GeometryError(StarpairError):
    """The observations cannot give what is asked of them."""
