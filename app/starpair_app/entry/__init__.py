"""The Entry and reduction tab."""
