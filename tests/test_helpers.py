import pytest

from tests.helpers import non_numbers


@pytest.mark.parametrize(
    "markup",
    [
        '<path d="M0 0Lnan 4"/>',
        '<path d="M0 0VnanH3"/>',
        '<path d="M0,0L3,-infZ"/>',
        '<g transform="rotate(nan)">',
        '<circle r="inf"/>',
        "<td>nan</td>",
    ],
)
def test_the_check_for_nan_finds_it_wherever_it_stands(markup):
    assert non_numbers(markup)


def test_the_check_for_nan_leaves_words_alone():
    assert not non_numbers('<p class="info">Maintenance, resonance</p><path d="M0 0L3 4Z"/>')
