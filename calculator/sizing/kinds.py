"""The kinds of sheet. Each is a package here whose `kind` module declares `KIND`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from django_stubs_ext import StrOrPromise

from calculator.sizing.result import Advice, Finding, Result
from calculator.sizing.sheet import Sheet

NAMES = ("rail", "bushing", "screw", "axis")


@dataclass(frozen=True)
class Kind:
    name: str
    label: StrOrPromise  # short: "Linear rail"
    title: StrOrPromise  # the paper's heading
    sheet: type[Sheet]
    result: type[Result]
    size: Callable[[Any], Result]
    findings: Callable[[Any], list[Finding]]  # of a result
    advise: Callable[[Any], Advice]  # of a result; includes the findings
    code_labels: Mapping[str, StrOrPromise]  # two or three words for each code of a fail or a warning


@cache
def get(name: str) -> Kind:
    if name not in NAMES:
        raise KeyError(name)
    kind: Kind = import_module(f"calculator.sizing.{name}.kind").KIND
    return kind


def code_label(kind: str, code: str) -> str:
    return str(get(kind).code_labels.get(code, code))
