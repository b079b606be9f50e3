"""`python -m starpair_app` is the `starpair` command."""

import sys

from starpair_app.cli import main

sys.exit(main())
