"""`make bench`. Each module named `bench_*` has a `run(bench)` that measures one subject."""
