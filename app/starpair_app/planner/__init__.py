"""The Planner tab: a form, the programme, its charts, and what can be made of it."""
