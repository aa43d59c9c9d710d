import sys

from rotascope.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
