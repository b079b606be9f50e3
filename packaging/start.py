"""The entry point of the self-contained app."""

import sys

from starpair_app.cli import main

sys.exit(main())
