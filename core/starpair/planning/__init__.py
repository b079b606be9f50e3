"""From a site and a date to a programme, and from a programme to simulated readings."""
