"""The entry point that `manage.py` and the installed `nbs-sizing` share."""

import io
import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    # The solver's matrices are small: BLAS threads would only fight the web workers for cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a terminal without UTF-8 must not end a command

    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
