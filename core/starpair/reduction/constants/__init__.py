"""Instrument constants and the small computations around a station. Angles are radians, times seconds."""
