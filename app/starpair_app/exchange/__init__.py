"""The window's side of files other than the field book: imports, exports, reports, Earth orientation."""
