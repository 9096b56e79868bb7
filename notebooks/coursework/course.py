"""The lecturer's commands. `lab.py` runs this in its own environment; on JupyterHub, run it in the hub's."""

import sys

from queuelab_course.commands import main

if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
