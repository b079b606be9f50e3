"""Figures for the window, the reports and the command line: matplotlib without pyplot, and no Qt."""
