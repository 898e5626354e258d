"""10,000 instructions held, released and cancelled, each in one request; and held on screen, preview included."""

from collections.abc import Iterator

from django.urls import reverse

from benchmarks.kit.bench import Bench, Figure
from portal.models import Job
from portal.services import jobs
from settlement.instructions.models import Instruction


def run(bench: Bench) -> Iterator[Figure]:
    book = bench.open(bench.size(1_000_000))
    free = Instruction.objects.filter(organisation=book.banks[0], transaction__delivery_hold=False)
    ids, client = list(free.order_by("id").values_list("id", flat=True)[:10_000]), book.api(book.banks[0])
    reverse("instructions")  # a server builds its table of addresses once
    for action, target in (("hold", 25), ("release", None), ("cancel", None)):
        order = {"action": action, "ids": ids, "reason": "Benchmark"}
        with bench.timed() as timing:
            answer = client.post("/api/v1/instructions/bulk/", order, content_type="application/json")
        assert {result["outcome"] for result in answer.json()["results"]} == {"done"}
        yield bench.against_peer(f"Multi {action} of {len(ids):,} in a book of {book.size:,}", len(ids), timing, target)

    book = bench.open(book.size)
    browser, form = book.browser(book.banks[0]), {"ids": ",".join(map(str, ids))}
    browser.get("/instructions/")
    with bench.timed() as timing:
        browser.post("/instructions/", {**form, "action": "hold"})
    yield bench.against_peer("Multi hold on screen: the preview", len(ids), timing)
    with bench.timed() as timing:
        browser.post("/actions/hold/", {**form, "confirm": "", "previewed": "{}", "reason": "Benchmark"})
        jobs.run(Job.objects.values_list("id", flat=True).get(kind="action"))
    assert [outcome["code"] for outcome in Job.objects.get(kind="action").result["outcomes"]] == [""] * len(ids)
    yield bench.against_peer("Multi hold on screen: from confirming to the job's end", len(ids), timing)
