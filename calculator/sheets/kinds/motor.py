"""The fields of a motor and its transmission, whatever it drives."""

from django.utils.translation import gettext_lazy as _

from calculator.sheets.steps import Field

MOTOR = (
    Field("drive.motor_peak_torque_nm", blank=_("not given"), help=_("At the top speed: a stepper has less there.")),
    Field(
        "drive.motor_rated_torque_nm",
        blank=_("not given"),
        help=_("In continuous duty. The RMS torque is held against it."),
    ),
    Field("drive.rotor_inertia_kg_m2", blank=_("left out"), help=_("You can type “0.5 kg·cm²” or “300 g·cm²”.")),
)
TRANSMISSION = (
    Field("drive.gear_ratio", help=_("Turns of the motor for one turn of the screw or pulley.")),
    "drive.gear_efficiency",
    Field("drive.coupling_inertia_kg_m2", blank=_("left out"), help=_("As the motor's shaft feels it.")),
    Field("drive.drag_torque_nm", blank=_("left out"), help=_("At the screw or pulley.")),
    Field("drive.efficiency", blank=_("0.9")),
)
