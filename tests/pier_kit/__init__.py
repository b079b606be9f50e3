"""For the tests and the benchmark of the pier: an injected clock, an observer at the keys, a real X server."""
