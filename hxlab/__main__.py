"""`python -m hxlab` is `hxlab`."""

from hxlab.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
