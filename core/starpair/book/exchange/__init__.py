"""Readings in other files than the field book: spreadsheets in and out, and instruments' files in."""
