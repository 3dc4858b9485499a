"""Set Mirante up and start it: `python run.py --help` lists the commands."""

import sys

# This file keeps to syntax that any Python reads, so that an old one gets the message.
if sys.version_info < (3, 11):  # noqa: UP036
    found = sys.version.split()[0]
    sys.exit("Mirante needs Python 3.11 or later, and this is Python " + found + ".")

if __name__ == "__main__":
    from scripts.bootstrap.commands import main

    sys.exit(main(sys.argv[1:]))
