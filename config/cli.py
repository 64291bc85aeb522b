"""The entry point that `manage.py` and the installed `nbs-sizing` share."""

import gc
import io
import os
import sys


def main() -> None:
    """Run the command that `sys.argv` names."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    # The solver's matrices are small: BLAS threads would only fight the web workers for cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

    # Imports and requests make many objects and few cycles: collecting at every 700th costs a tenth of the time.
    gc.set_threshold(50_000)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a terminal without UTF-8 must not end a command

    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
