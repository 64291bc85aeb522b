import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import IntegrityError, connection, transaction
from django.db.models import ProtectedError

from catalog import snapshot
from catalog.loading import load_fixtures
from catalog.models import TABLES, BallNut, Block, Bushing, OtherBlock, Rail, Shaft, Version
from tests.catalog.tables import shipped

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("table", TABLES)
def test_every_shipped_row_is_stored_as_printed_and_is_valid(table):
    for row, line in zip(snapshot.current().all(table), shipped(table), strict=True):
        row.clean_fields()
        row.clean()
        assert list(row.row()) == list(line)
        for name, value in row.row().items():
            if line[name]:
                assert value == (line[name] if isinstance(value, str) else json.loads(line[name]))
            else:
                assert value in (None, "", {})


def test_products_know_their_edition():
    assert set(Block.objects.values_list("edition", flat=True)) == {"01.07.12"}
    assert set(OtherBlock.objects.values_list("edition", flat=True)) == {"No. 172S"}


def test_loading_again_undoes_no_edit_renaming_or_retirement():
    Block.objects.filter(designation="SNA 25").update(dynamic_rating_n=22_000)
    Block.objects.filter(designation="SNA 30").update(designation="SNA 30 B")
    Block.objects.filter(designation="SNA 35").update(retired=True)
    before = list(Block.objects.order_by("pk").values()), snapshot.current().stamp
    assert load_fixtures() == 0
    assert (list(Block.objects.order_by("pk").values()), snapshot.current().stamp) == before


def test_a_newly_shipped_block_finds_its_renamed_rail():
    Block.objects.filter(designation="SNA 25").delete()
    Rail.objects.filter(designation="R25").update(designation="R25 B")
    assert load_fixtures() == 1
    assert Block.objects.get(designation="SNA 25").rail.designation == "R25 B"


@pytest.mark.slow
@pytest.mark.postgres
@pytest.mark.django_db(transaction=True)
def test_two_loaders_at_once_load_each_row_once():
    for table in reversed(TABLES):
        table.objects.all().delete()
    Version.objects.all().delete()

    def load(_):
        try:
            load_fixtures()
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(load, range(2)))
    assert [table.objects.count() for table in TABLES] == [len(shipped(table)) for table in TABLES]


@pytest.mark.postgres
@pytest.mark.parametrize(
    ("table", "values"),
    [
        (Block, {"dynamic_rating_n": 0}),
        (Block, {"static_rating_n": -1}),
        (Block, {"m0x_nm": float("nan")}),
        (Block, {"length_mm": float("inf")}),
        (Block, {"body_length_mm": 999}),
        (Block, {"body": "huge"}),
        (Block, {"designation": ""}),
        (Block, {"designation": "sna-25"}),
        (Rail, {"hole_pitch_mm": 0}),
        (BallNut, {"lead_mm": 0}),
        (BallNut, {"ball_diameter_mm": 17}),
        (Shaft, {"inner_diameter_mm": 3}),
        (OtherBlock, {"lateral_rating_ratio": 0}),
    ],
)
def test_the_database_refuses_what_would_break_the_solver(table, values):
    first = table.objects.order_by("pk")[0]
    with pytest.raises(IntegrityError), transaction.atomic():
        table.objects.filter(pk=first.pk).update(**values)


def test_a_rail_with_blocks_cannot_be_deleted():
    with pytest.raises(ProtectedError):
        Rail.objects.get(size=25).delete()


def test_a_warm_snapshot_costs_one_query(django_assert_num_queries):
    snapshot.current().active(Block)
    with django_assert_num_queries(1):
        assert snapshot.current().find(Block, "sna-25").rail.rail_width_mm == 23


@pytest.mark.postgres
def test_a_snapshot_follows_an_edit_and_its_rollback():
    def rating(catalogue):
        return catalogue.find(Block, "SNA 25").dynamic_rating_n

    assert snapshot.current().derived(rating) == 21_400
    with transaction.atomic():
        block = Block.objects.get(designation="SNA 25")
        block.dynamic_rating_n = 23_000
        block.save()
        assert snapshot.current().derived(rating) == 23_000
        transaction.set_rollback(True)
    assert snapshot.current().derived(rating) == 21_400


def test_a_retired_product_is_found_but_neither_active_nor_suggested():
    Bushing.objects.filter(designation="KBF 20").update(retired=True)
    catalogue = snapshot.current()
    assert catalogue.find(Bushing, "kbf20") not in (None, *catalogue.active(Bushing))
    assert "KBF 20" not in catalogue.nearest("KBF 20", Bushing)
