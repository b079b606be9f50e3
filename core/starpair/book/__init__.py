"""The field book: the document as typed, and the sets parsed from it."""
