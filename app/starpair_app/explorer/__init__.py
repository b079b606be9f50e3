"""The error explorer: the tab, its views and its scenes."""
