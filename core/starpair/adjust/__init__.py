"""The three conditions on a direction, run forward and solved by least squares."""
