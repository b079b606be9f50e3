"""Where the stars and the Sun are, and what time it is."""
