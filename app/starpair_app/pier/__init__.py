"""The full-screen view for observing: programme, chronograph and field book in one."""
