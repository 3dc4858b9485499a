import sys

from mirante_desktop.app import main

sys.exit(main())
