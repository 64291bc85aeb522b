"""Which way each load points, in words that are right for the way the guide is mounted."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine import stack
from calculator.engine.frame import G_M_S2
from calculator.sheets.steps import Data, no_break
from calculator.sizing.guide.gravity import AXES, down, mounting
from calculator.sizing.machine.placement import place_axes
from calculator.sizing.paths import number_at, value_at
from common.formats import exact, figure

_EXACT = 1e-9
_FORCES = {
    ("x", 1): _("Pushes the table the way of the forward stroke (+x)."),
    ("x", -1): _("Pushes the table the way of the return stroke (−x)."),
    ("y", 1): _("Pulls the table off the guide (+y)."),
    ("y", -1): _("Presses the table onto the guide (−y)."),
    ("z", 1): _("Pushes the table across the guide, towards +z."),
    ("z", -1): _("Pushes the table across the guide, towards −z."),
}
_MOMENTS = {
    ("x", True): _("Rolls the table: presses its +z side onto the guide, and pulls its −z side off."),
    ("x", False): _("Rolls the table: presses its −z side onto the guide, and pulls its +z side off."),
    ("y", True): _("Turns the table in its plane: swings its front end (+x) towards −z."),
    ("y", False): _("Turns the table in its plane: swings its front end (+x) towards +z."),
    ("z", True): _("Tips the table: pulls its front end (+x) off the guide, and presses its rear end on."),
    ("z", False): _("Tips the table: presses its front end (+x) onto the guide, and pulls its rear end off."),
}


def gravity_words(data: Data) -> str:
    """Return the sentence that says which way gravity acts."""
    gravity = down(data)
    match mounting(data):
        case "level":
            return gettext("Gravity presses the table onto the guide.")
        case "ceiling":
            return gettext("The table hangs: gravity pulls it off the guide.")
        case "wall" if gravity["z"] < 0:
            return gettext("Gravity acts across the guide, and +z points up.")
        case "wall":
            return gettext("Gravity acts across the guide, and +z points down.")
        case "vertical" if gravity["x"] < 0:
            return gettext("Gravity acts along the travel, and the forward stroke (+x) goes up.")
        case "vertical":
            return gettext("Gravity acts along the travel, and the forward stroke (+x) goes down.")
    shares = {axis: figure(share * 100) for axis, share in gravity.items()}
    return gettext("A weight acts with %(x)s %% along x, %(y)s %% along y and %(z)s %% along z.") % shares


def force_words(row: Data, data: Data) -> str:
    """Return which way a force points, and the force in the paper sheet's symbols."""
    axis, newtons = row.get("axis"), number_at(row, "n")
    if axis not in AXES or not newtons:
        return ""
    sign = 1 if newtons > 0 else -1
    downward = sign * down(data)[axis]
    terms = [f"F{axis} = {exact(newtons)} N"]
    terms += [f"{by.upper()}F{axis} = {exact(number_at(row, f'{by}_mm') or 0)} mm" for by in AXES if by != axis]
    return f"{_force_sentence(axis, sign, downward)} {', '.join(map(no_break, terms))}"


def _force_sentence(axis: str, sign: int, downward: float) -> str:
    if (axis, sign) == ("y", -1) and downward > 1 - _EXACT:
        return gettext("Presses down on the table.")
    on_guide = _FORCES[axis, sign]
    if abs(downward) < _EXACT:
        in_room = gettext("As mounted, it is horizontal.")
    elif downward > 1 - _EXACT:
        in_room = gettext("As mounted, it points straight down.")
    elif downward < _EXACT - 1:
        in_room = gettext("As mounted, it points straight up.")
    else:
        in_room = gettext("As mounted, it slants down.") if downward > 0 else gettext("As mounted, it slants up.")
    return f"{on_guide} {in_room}"


def moment_words(row: Data, data: Data) -> str:
    """Return what a moment does to the table. By the right-hand rule, +Mx turns y towards z."""
    axis, moment = row.get("axis"), number_at(row, "nm")
    if axis not in AXES or not moment:
        return ""
    return str(_MOMENTS[axis, moment > 0])


def rack_words(data: Data) -> str:
    """Return which way a rack's teeth push. On a machine that is also given in the machine's own frame."""
    side = str(value_at(data, "drive.separating_towards"))
    if side not in stack.DIRECTIONS or side[1] == "x":
        return ""
    axis, sign = side[1], 1 if side[0] == "+" else -1
    if "kind" in data:
        return _force_sentence(axis, sign, sign * down(data)[axis])
    for placed in place_axes({"axes": [data]}, None):
        way = tuple(sign * placed.frame["xyz".index(axis)])
        name = next(name for name, vector in stack.DIRECTIONS.items() if vector == way)
        message = gettext("This is in the axis's own frame. In the machine's frame it is %(direction)s.")
        return message % {"direction": name.replace("-", "−")}
    return ""


def counterweight_words(row: Data, _axis: Data) -> str:
    """Return what a mass of a machine does if it is a counterweight."""
    kg = number_at(row, "kg")
    if row.get("counterweight") is not True or not kg or kg < 0:
        return ""
    message = gettext("Hangs on a rope that pulls this axis up with %(weight)s N, at this x and y.")
    return message % {"weight": figure(kg * G_M_S2)}


def mass_words(row: Data, data: Data) -> str:
    """Return a mass's weight, and which way it acts."""
    kg = number_at(row, "kg")
    if not kg or kg < 0:
        return ""
    if row.get("counterweight") is True:
        message = gettext("Hangs on a rope that pulls the table uphill with %(weight)s N, at this y and z.")
        return message % {"weight": figure(kg * G_M_S2)}
    return gettext("Weighs %(weight)s N.") % {"weight": figure(kg * G_M_S2)} + " " + gravity_words(data)
