import sys

from ordlib.cli import main

sys.exit(main())
