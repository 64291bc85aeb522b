"""The parts of every sheet's schema. A field's label, symbol, unit and bounds are declared here once, and the form,
the report and the comparison of revisions all read them from the schema."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self, TypeVar, get_args

from django_stubs_ext import StrOrPromise
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, model_validator
from pydantic.fields import FieldInfo
from pydantic_core import PydanticCustomError

from calculator.sizing.errors import FieldError

# A list of rows. To the type checker it is read-only, so that a kind of sheet can narrow its rows.
if TYPE_CHECKING:
    from collections.abc import Sequence

    Rows = Sequence
else:
    Rows = list

S = TypeVar("S", bound="Section")
FORMAT = 1
# The least value of a quantity that the solver divides by. Far below any machine, far above overflow.
SMALLEST = 1e-6
MAX_LENGTH_MM = 1e6
MAX_FORCE_N = 1e9

# Union tags for "a designation, or ratings". Error paths leave them out.
BY_NAME, BY_RATINGS = "<designation>", "<ratings>"
NAME_OR_RATINGS = Discriminator(lambda value: BY_NAME if isinstance(value, str) else BY_RATINGS)

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")


@dataclass(frozen=True, eq=False)
class Label:
    text: StrOrPromise
    symbol: str = ""
    unit: str = ""
    choices: Mapping[Any, StrOrPromise] = field(default_factory=dict)
    rare: bool = False  # folded away in the form, and listed in a report only where it is given


def positive(most: float) -> Any:
    """Return the bounds of a number above zero."""
    return Field(ge=SMALLEST, le=most)


def signed(most: float) -> Any:
    """Return the bounds of a number of either sign."""
    return Field(ge=-most, le=most)


def _printable(text: str) -> str:
    if _UNPRINTABLE.search(text):
        raise PydanticCustomError("unprintable", "")
    return text


def _whole(value: object) -> object:
    """JSON does not tell 2.0 from 2."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


WHOLE = BeforeValidator(_whole)
Line = Annotated[str, Field(max_length=200), AfterValidator(_printable)]
Paragraph = Annotated[str, Field(max_length=4000), AfterValidator(_printable)]
HOURS_A_YEAR = "hours_a_year"  # a key of `as_typed`, where the life was typed in years
AsTyped = Annotated[
    dict[Line, Line],
    Field(max_length=10, description="By key: what was typed in the form for its value. Sizing does not read it."),
]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False)

    def problems(self) -> Iterator[FieldError]:
        """Yield the faults between fields that are each right alone. Paths are relative to this section."""
        yield from ()

    @model_validator(mode="after")
    def _has_no_problems(self) -> Self:
        if problems := list(self.problems()):
            raise PydanticCustomError("problems", "", {"problems": problems})
        return self


def with_constants(**values: object) -> Callable[[type[S]], type[S]]:
    """Return a class decorator that turns inherited fields into constants. A sheet that gives one is refused."""

    def decorate(section: type[S]) -> type[S]:
        namespace = {"__annotations__": dict.fromkeys(values, ClassVar), "__module__": section.__module__, **values}
        return type(section.__name__, (section,), namespace)

    return decorate


def label_of(info: FieldInfo) -> Label | None:
    """Return a field's label, if it has one."""
    return next((item for item in info.metadata if isinstance(item, Label)), None)


def section_of(annotation: object) -> type[Section] | None:
    """Return the section that a field holds, alone, in a list or in a union."""
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(section_of, get_args(annotation))), None)


def section_at(root: type[Section], path: str) -> type[Section] | None:
    """Return the section class at a dotted path; "" is the root. Row numbers may be given or left out."""
    section: type[Section] | None = root
    for name in filter(None, path.split(".")):
        if section and not name.isdecimal():
            info = section.model_fields.get(name)
            section = section_of(info.annotation) if info else None
    return section


def field_at(root: type[Section], path: str) -> FieldInfo | None:
    """Return the field at a dotted path, if there is one."""
    parent, _, name = path.rpartition(".")
    section = section_at(root, parent)
    return section.model_fields.get(name) if section else None


def is_given(section: Section, path: str) -> bool:
    """Return whether a value was typed at a dotted path, even one that equals the default. Null is a blank."""
    name, _, rest = path.partition(".")
    value = vars(section)[name]
    if rest:
        return value is not None and is_given(value, rest)
    return value is not None and name in section.model_fields_set


def with_value(section: S, path: str, value: object) -> S:
    """Return a copy with a value at a dotted path, which is not validated. A missing section is added."""
    name, _, rest = path.partition(".")
    if rest:
        inner = vars(section)[name] or (section_at(type(section), name) or Section)()
        value = with_value(inner, rest, value)
    return section.model_copy(update={name: value})
