"""`python -m junctions`."""

from junctions.cli.main import main

if __name__ == "__main__":
    main()
