"""The catalogue's tables. Field names are the column names of their files."""

from catalog.models.base import Change, Product, Row, Shipment, Version
from catalog.models.ends import ScrewEnd, SnrScrewSupport
from catalog.models.guides import PRELOAD_CLASSES, Block, OtherBlock, Rail, RailPreload
from catalog.models.screws import ACCURACY_CLASSES, BallNut, LeadAccuracy, LockNut, OtherNut, ScrewBearing, ScrewSupport
from catalog.models.shafts import Bushing, Seal, Shaft, ShaftSupport
from catalog.models.slides import Actuator, ActuatorLength, Slide, SlideScrew
from catalog.models.splines import RotaryBushing, Spline

# Each table follows those that it refers to.
TABLES: tuple[type[Row], ...] = (
    RailPreload,
    Rail,
    Block,
    OtherBlock,
    LeadAccuracy,
    BallNut,
    OtherNut,
    ScrewSupport,
    ScrewBearing,
    LockNut,
    SnrScrewSupport,
    ScrewEnd,
    Bushing,
    Shaft,
    ShaftSupport,
    Seal,
    Spline,
    RotaryBushing,
    Slide,
    Actuator,
    ActuatorLength,
    SlideScrew,
)

__all__ = [
    "ACCURACY_CLASSES",
    "PRELOAD_CLASSES",
    "TABLES",
    "Actuator",
    "ActuatorLength",
    "BallNut",
    "Block",
    "Bushing",
    "Change",
    "LeadAccuracy",
    "LockNut",
    "OtherBlock",
    "OtherNut",
    "Product",
    "Rail",
    "RailPreload",
    "RotaryBushing",
    "Row",
    "ScrewBearing",
    "ScrewEnd",
    "ScrewSupport",
    "Seal",
    "Shaft",
    "ShaftSupport",
    "Shipment",
    "Slide",
    "SlideScrew",
    "SnrScrewSupport",
    "Spline",
    "Version",
]
