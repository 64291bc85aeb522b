"""Notes that differ only in their figures share one translation. Free of Django: `make messages` uses it too."""

import re

_SENTENCE_END = re.compile(r"(?<!No\.)(?<=\.) (?=[A-Z])")
_FIGURE = re.compile(r"(?<=^Order as )[A-Z]+(?: [A-Z0-9]+)+|\b[A-Z]{3} [0-9]+\b|\bM?[0-9]+(?:\.[0-9]+)?\b")


def sentences(note: str) -> list[str]:
    """Return the sentences of a note."""
    return [sentence for sentence in _SENTENCE_END.split(note) if sentence]


def patterns(note: str) -> list[tuple[str, list[str]]]:
    """Return each sentence with %s in place of its figures and order codes, and a list of those."""
    return [(_FIGURE.sub("%s", sentence.replace("%", "%%")), _FIGURE.findall(sentence)) for sentence in sentences(note)]
