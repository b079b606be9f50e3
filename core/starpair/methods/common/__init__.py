"""What several methods share: how their readings become conditions, and the tools of their sheets."""
