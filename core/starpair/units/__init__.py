"""Angles, times and measures as people write them."""
