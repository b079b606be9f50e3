"""The one theme. `colours` needs no Qt; `manager` applies it to the running application."""
