"""From readings to results: sets, the night, campaigns and slips."""
