"""Short names for the codes of a screw's result, and for the symbols that no catalogue explains."""

from django.utils.translation import gettext_lazy as _

from calculator.sizing.motor import rules as motor

CODE_LABELS = {
    **motor.CODE_LABELS,
    "life": _("Life"),
    "static_safety": _("Static safety"),
    "critical_speed": _("Critical speed"),
    "buckling": _("Buckling"),
    "dn": _("DN value"),
    "sag": _("Sag"),
    "temperature": _("Temperature"),
    "backlash": _("Backlash"),
    "nut_size": _("Size of the nut"),
    "nut_kind": _("Kind of nut"),
    "screw_short": _("Short screw"),
    "no_life": _("Life not checked"),
    "inertia_left_out": _("Inertia left out"),
    "class_preload": _("Class and preload"),
    "no_seals": _("Nut without seals"),
    "repeatability": _("Repeatability"),
    "overrun": _("Little overrun"),
    "nut_length": _("Length of the nut"),
    "hand": _("Hand of the thread"),
    "preload_class": _("Preload class"),
    "diameter": _("Other diameter"),
    "lead": _("Other lead"),
    "lead_open": _("Lead open"),
    "nearest_diameter": _("Nearest diameter"),
    "nearest_lead": _("Nearest lead"),
    "pause": _("Shares under 100"),
    "static_load_low": _("Low static load"),
    "no_load": _("No load"),
    "static_safety_low": _("Low static safety"),
    "class_length": _("Long for its class"),
    "pre_tension": _("Pre-tension needed"),
    "retired": _("Retired product"),
    "not_listed": _("Version not listed"),
    "no_flange": _("No flange"),
    "preload_high": _("High preload"),
    "preload_given": _("Preload force and class"),
    "no_travel": _("No room to travel"),
    "slender": _("Slender screw"),
    "overhang": _("Long overhang"),
    "rotating_nut": _("Rotating nut"),
    "support_not_listed": _("Support not listed"),
    "no_thrust_bearing": _("No thrust bearing"),
    "support_not_rated": _("Support not rated"),
    "support_life": _("Life of the support"),
    "support_load": _("Load on the support"),
    "support_speed": _("Speed of the support"),
    "support_series": _("Other support"),
    "support_height": _("Centre heights differ"),
    "drawing_unused": _("Drawing not used"),
    "thin_shoulder": _("Thin shoulder"),
    "end_length": _("End to be confirmed"),
    # In a whole axis.
    "rail_changed": _("Rail sheet changed"),
    "cycle_lighter": _("Lighter than the axis"),
    "position_differs": _("Position differs"),
}
LEGENDS = {
    "sag": _("w: weight per length · I: second moment of area · k: factor of the ends"),
    "support_life": _("Cb: axial rating of the support · Fv: its preload · Pb: its load · Lb: its life"),
    "support_load": _("Fb max: permissible axial load · C0b, C0n: static ratings of bearing and lock nut"),
    "screw_short": _("Lt: thread · Le: both ends · le: half of each bearing seat · s: stroke · Ln0: nut or bracket"),
    "motor_torque": _(
        "For the step that needs most. Ms: torque at the screw · Md, Mp: drag of bearings and of preload · Js, Jr, Jc: "
        "inertia of screw, rotor and coupling · ηb: efficiency when the load drives"
    ),
}
