"""Starpair: geodetic astronomy."""
