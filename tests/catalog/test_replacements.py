import pytest

from catalog import snapshot
from catalog.models import Block, OtherBlock, OtherNut
from catalog.replacements import replacements

pytestmark = pytest.mark.django_db


def options_for(table, designation):
    catalogue = snapshot.current()
    return replacements(catalogue.find(table, designation), catalogue)


def test_equal_mounting_dimensions_make_a_drop_in_and_lower_ratings_are_flagged():
    best, *others = options_for(OtherBlock, "SGL25HTF")
    assert (best.product.designation, best.drop_in, best.weaker) == ("SNC 25", True, True)
    assert [dimension.ours for dimension in best.dimensions] == [40, 48, 35, 35, "M6", 23, 60]
    assert (best.ratings[0].theirs, best.ratings[0].ours) == (24_700, 21_400)
    assert others
    assert not any(option.drop_in for option in others)


@pytest.mark.parametrize(("designation", "nearest"), [("SGL25F", "RSC 25"), ("SGL25TE", "RNA 25")])
def test_a_dimension_that_is_not_known_rules_a_drop_in_out(designation, nearest):
    best = options_for(OtherBlock, designation)[0]
    assert (best.product.designation, best.differences, best.drop_in) == (nearest, 0, False)


@pytest.mark.parametrize(("table", "name"), [(OtherBlock, "SEB9A"), (OtherBlock, "SEB15A"), (OtherNut, "SU08020-4")])
def test_nothing_fits_where_nbs_has_no_such_size(table, name):
    assert options_for(table, name) == []


def test_a_nut_is_matched_by_its_dimensions_but_is_never_a_drop_in():
    assert options_for(OtherNut, "SU01605-4")[0].product.designation == "VFU 1605"
    assert options_for(OtherNut, "DU01605-4")[0].product.designation == "WFU 1605"
    assert options_for(OtherNut, "CI01605-4")[0].product.designation == "VCI 1605"
    catalogue = snapshot.current()
    assert not any(option.drop_in for nut in catalogue.all(OtherNut) for option in replacements(nut, catalogue))


def test_a_retired_product_replaces_nothing():
    Block.objects.filter(designation="SNC 25").update(retired=True)
    assert "SNC 25" not in [option.product.designation for option in options_for(OtherBlock, "SGL25HTF")]
