"""Reports as PDF or one-file HTML. No display is needed, and Qt is loaded only for a PDF."""
