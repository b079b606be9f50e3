"""A night at the pier: the clock, the marks and readings as they go into the book, and what is still to do."""
