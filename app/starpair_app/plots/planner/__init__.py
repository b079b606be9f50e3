"""The figures of a planned night."""
