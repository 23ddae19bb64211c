"""`python -m viska_sat` is `viska-sat`."""

import sys

from viska_sat.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
