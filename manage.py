#!/usr/bin/env python
"""The `settledesk` command, with its data kept in this checkout unless told otherwise."""

import os
from pathlib import Path

from portal.launcher.cli import main

if __name__ == "__main__":
    os.environ.setdefault("SETTLEDESK_DATA", str(Path(__file__).resolve().parent / ".data"))
    main()
