"""Threads, signals, forks and clusters."""

import os
import re
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import varga

ENDLESS = "10**80 + 129"


@pytest.mark.parametrize(
    "call",
    [
        f"varga.size({ENDLESS}, time_limit=0)",
        f"next(varga.solutions({ENDLESS}, time_limit=0))",
        f"next(varga.table([{ENDLESS}], columns=['period'], time_limit=0))",
    ],
)
def test_ctrl_c_stops_the_work_and_spares_the_session(call):
    script = f"""
import signal, varga
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    print(flush=True)
    {call}
except KeyboardInterrupt:
    print(varga.solve(61, count=1)[0].x)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
        try:
            child.stdout.readline()
            time.sleep(0.3)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == b"1766319049\n"
        finally:
            child.kill()


def test_other_threads_run_during_long_work():
    # The work ends only if a thread that needs the GIL gets as far as sending the signal.
    class Rung(Exception):
        pass

    def ring(*_):
        raise Rung

    before = signal.signal(signal.SIGUSR1, ring)
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGUSR1]).start()
    try:
        with pytest.raises(Rung):
            varga.size(10**80 + 129)
    finally:
        signal.signal(signal.SIGUSR1, before)


def test_a_forked_child_does_not_wait_for_its_parents_threads():
    script = """
import multiprocessing, varga
def work(d):
    rows = list(varga.table([d, d + 2], columns=["digits"]))
    return varga.solve(d), varga.solve(d, threads=2), varga.size(10**30 + 57), rows
def step(_):
    return next(points)
d = 10**12 + 39
expected, points = work(d), varga.solutions(d, threads=2)
with multiprocessing.get_context("fork").Pool(2) as pool:
    assert pool.map_async(work, [d, d]).get(100) == [expected] * 2
    assert pool.map_async(step, [0]).get(100) == expected[0]
"""
    assert subprocess.run([sys.executable, "-c", script], timeout=300).returncode == 0


def test_an_idle_iterator_is_not_on_the_clock():
    points = varga.solutions(2, time_limit=1)
    assert next(points) == (3, 2)
    time.sleep(1.1)
    assert next(points) == (17, 12)


def test_the_manuals_table_on_a_dask_cluster(tmp_path):
    page = (Path(__file__).parents[3] / "docs/python.md").read_text("utf-8")
    recipe = re.search(r"```python\n(from dask.*?)```", page, re.DOTALL)[1]
    (tmp_path / "spread.py").write_text(recipe)
    subprocess.run([sys.executable, "spread.py"], cwd=tmp_path, timeout=300, check=True)
    rows = varga.table(range(2, 100_000), columns=["d", "period"])
    expected = ["d,period", *(f"{row['d']},{row['period']}" for row in rows)]
    assert (tmp_path / "periods.csv").read_text().splitlines() == expected


def test_the_manuals_sieve_on_a_dask_cluster(tmp_path):
    page = (Path(__file__).parents[3] / "docs/long-runs.md").read_text("utf-8")
    (tmp_path / "spread.py").write_text(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1])
    output = subprocess.check_output([sys.executable, "spread.py"], cwd=tmp_path, timeout=300)
    assert output.decode().strip() == str(varga.size(10**50 + 151).regulator)
    assert len(list((tmp_path / "kept").iterdir())) >= 4
