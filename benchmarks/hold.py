"""One request that holds 10,000 instructions, and one that releases them."""

from collections.abc import Iterator

from benchmarks.kit.bench import Bench, Figure
from settlement.instructions.models import Instruction


def run(bench: Bench) -> Iterator[Figure]:
    book = bench.open(bench.size(1_000_000))
    free = Instruction.objects.filter(organisation=book.banks[0], transaction__delivery_hold=False)
    ids, client = list(free.order_by("id").values_list("id", flat=True)[:10_000]), book.api(book.banks[0])
    for action, target in (("hold", 25), ("release", None)):
        order = {"action": action, "ids": ids, "reason": "Benchmark"}
        with bench.timed() as timing:
            answer = client.post("/api/v1/instructions/bulk/", order, content_type="application/json")
        assert {result["outcome"] for result in answer.json()["results"]} == {"done"}
        yield bench.against_peer(f"Multi {action} of {len(ids):,} in a book of {book.size:,}", len(ids), timing, target)
