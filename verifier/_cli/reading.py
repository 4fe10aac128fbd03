"""The flags that say how to read a file of graphs."""

import argparse

from verifier._networks.readers import FORMATS


def add_input_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=FORMATS, help="of the file (default: by its content)")
