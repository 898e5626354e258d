"""Each file here is a benchmark, named as the file is, with one function:

    def run(bench: Bench) -> Iterator[Figure]:
        book = bench.open(bench.size(100_000))
        with bench.timed() as timing:
            ...
        yield bench.against_peer(f"Work on {book.size:,}", book.size, timing, target=10)

`./run benchmark NAME` runs it in a process of its own. `kit/bench.py` has all that it is given.
"""
