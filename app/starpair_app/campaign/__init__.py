"""Several nights of one station, in the window."""
