"""What the observer can be doing. Each activity takes keys and says what the screen shows; none knows Qt."""
