"""Finding slips: notice that something is wrong, then try the usual explanations and name the one that fits.

An explanation is an edit of the book. It is parsed and adjusted like any other, and fits if no symptom is left.
"""
