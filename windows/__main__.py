"""`python3 dev.py windows` and `python3 dev.py wine`"""

import sys

from windows import bundle, wine

if __name__ == "__main__":
    if sys.argv[1] == "build":
        print(bundle.build())
    else:
        sys.exit(wine.run_tests(sys.argv[2:]))
