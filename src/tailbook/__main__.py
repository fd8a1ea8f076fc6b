"""`python -m tailbook`."""

from .cli.main import main

main()
