"""The catalogue's tables. Field names are the column names of their files."""

from catalog.models.base import CatalogueRow, Change, NotedRow, Product, Shipment, Version
from catalog.models.duties import Duty
from catalog.models.ends import ScrewEnd, SnrScrewSupport
from catalog.models.equivalents import Equivalent
from catalog.models.guides import PRELOAD_CLASSES, Block, BlockFigures, OtherBlock, Rail, RailPreload
from catalog.models.makers import EVERY_MAKER, MakersBlock, MakersProduct, OtherBushing, OtherShaft, OtherShaftSupport
from catalog.models.screws import (
    ACCURACY_CLASSES,
    BallNut,
    LeadAccuracy,
    LockNut,
    OtherNut,
    ScrewBearing,
    ScrewSupport,
    SnrScrewLength,
)
from catalog.models.shafts import Bushing, Seal, Shaft, ShaftSupport
from catalog.models.slides import Actuator, ActuatorLength, Slide, SlideScrew
from catalog.models.splines import RotaryBushing, Spline

# Each table follows those that it refers to. Where two of a family share a name, it belongs to the earlier one.
TABLES: tuple[type[CatalogueRow], ...] = (
    RailPreload,
    Rail,
    Block,
    OtherBlock,
    MakersBlock,
    LeadAccuracy,
    BallNut,
    OtherNut,
    SnrScrewLength,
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
    OtherBushing,
    OtherShaft,
    OtherShaftSupport,
    Equivalent,
    Duty,
)

__all__ = [
    "ACCURACY_CLASSES",
    "EVERY_MAKER",
    "PRELOAD_CLASSES",
    "TABLES",
    "Actuator",
    "ActuatorLength",
    "BallNut",
    "Block",
    "BlockFigures",
    "Bushing",
    "CatalogueRow",
    "Change",
    "Duty",
    "Equivalent",
    "LeadAccuracy",
    "LockNut",
    "MakersBlock",
    "MakersProduct",
    "NotedRow",
    "OtherBlock",
    "OtherBushing",
    "OtherNut",
    "OtherShaft",
    "OtherShaftSupport",
    "Product",
    "Rail",
    "RailPreload",
    "RotaryBushing",
    "ScrewBearing",
    "ScrewEnd",
    "ScrewSupport",
    "Seal",
    "Shaft",
    "ShaftSupport",
    "Shipment",
    "Slide",
    "SlideScrew",
    "SnrScrewLength",
    "SnrScrewSupport",
    "Spline",
    "Version",
]
