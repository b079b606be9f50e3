"""Widgets that several tabs share. Only `canvas` imports matplotlib."""
