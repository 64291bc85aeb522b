"""The solver alone, in this process."""

from benchmarks import screw, sheets
from benchmarks.measuring import medians_ms, ms, row
from calculator.sizing import service
from catalog.models import Block
from tests import reference


def rails() -> None:
    data = sheets.paper()
    sheet, blocks = service.size_data(data).sheet, [block.row() for block in Block.objects.all()]
    lives_km = {candidate.designation: candidate.life_km for candidate in service.size(sheet).candidates}

    def plain_loop() -> None:
        for block in blocks:
            # Its schedule can happen, so the worst one leaves no more life.
            assert reference.size(data, block)["life_km"] * (1 + 1e-9) >= (lives_km[block["designation"]] or 0)

    (solver,) = medians_ms(lambda: service.size(sheet), runs=300)
    (loop,) = medians_ms(plain_loop, runs=3, warm_up=0)
    baseline = f"plain Python loop {ms(loop)}: {loop / solver:.0f} ×"
    met = solver <= 5 and loop >= 20 * solver
    row(f"Solver: the full paper sheet, {len(blocks)} blocks", "≤ 5 ms, ≥ 20 × faster", ms(solver), baseline, met=met)


def screws() -> None:
    data = screw.sheet()
    result = service.size_data(data)
    short = service.size_data(data | {"cycle": [step | {"q_percent": 30} for step in data["cycle"][:3]]}).sheet
    full, usual = medians_ms(lambda: service.size(result.sheet), lambda: service.size(short), runs=300)
    work = f"Solver: a cycle of 100 steps, {len(result.candidates)} nuts"
    row(work, "≤ 5 ms", ms(full), f"3 steps {ms(usual)}", met=full <= 5)
