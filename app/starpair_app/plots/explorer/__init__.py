"""The panels of the error explorer. Each draws a `Situation`, and follows it as it changes."""
