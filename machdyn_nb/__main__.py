"""``python -m machdyn_nb`` is the ``machdyn`` command."""

import sys

from machdyn_nb.cli import main

if __name__ == "__main__":
    sys.exit(main())
