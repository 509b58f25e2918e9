"""How long a large import holds up dispatch: the slowest of the calls logged while 10,000 rows come in."""

import time

from tests.benchmarks.consortium import consortium

ROWS = 10_000


def run(bench):
    config, portal = consortium(), bench.portal()
    portal.load(config)
    line = bench.connect(portal)
    areas, table = config["areas"], portal.folder / "premises.csv"
    for verb, note in (("added", "Key box at the door"), ("changed", "Key box at the gate")):
        rows = (f"P{n},Building {n},{areas[n % len(areas)]['code']},{n} Main St,{note}\n" for n in range(ROWS))
        table.write_text("code,name,area,address,notes\n" + "".join(rows))
        began, importing, waits = time.monotonic(), portal.spawn("importtable", "premises", table), []
        while importing.poll() is None or len(waits) < 2:
            waits.append(line.timed("POST", "incidents/", {"code": "C0", "area": areas[0]["code"]}))
            time.sleep(0.05)
        waits.append(line.timed("POST", "incidents/", {"code": "C0", "area": areas[0]["code"]}))
        assert importing.returncode == 0, portal.log()
        figure = f"{max(waits):7.2f} s, of {time.monotonic() - began:.1f} s for the import"
        bench.report(f"Slowest call while {ROWS:,} rows are {verb}", figure, "1 s")
