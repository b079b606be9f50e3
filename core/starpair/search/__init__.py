"""The night's stars, their crossings, and the constraints on observing them."""
