"""Time the installed package beside SymPy, PARI/GP and the `varga` binary whose path is given."""

import signal
import subprocess
import sys
import time
from collections.abc import Callable

from sympy.solvers.diophantine.diophantine import diop_DN  # type: ignore[import-untyped]

import varga

GP_LOOP = """
t = getwalltime();
for(D = 2, 10^5, if(!issquare(D), u = quadunit(4*D); if(norm(u) < 0, u = u^2)));
print(getwalltime() - t)
"""
GP_SUM = """
s = 0; for(D = 2, 10^5, if(!issquare(D), u = quadunit(4*D); if(norm(u) < 0, u = u^2); s += real(u)))
print(s % (2^61 - 1))
"""


def seconds(work: Callable[[], object], runs: int = 5) -> float:
    """The least of some runs."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def gp(script: str) -> int:
    return int(subprocess.check_output(["gp", "-qf"], input=script, text=True))


def row(job: str, ours: float, rival: str, theirs: float, target: float) -> None:
    times = f"{ours:.4f} s | {rival} | {theirs:.4f} s"
    print(f"| {job} | {times} | {theirs / ours:.2f}× | {target}× |", flush=True)


def against_sympy() -> None:
    d, found = 10**10 + 19, []
    theirs = seconds(lambda: found.extend(diop_DN(d, 1)), runs=1)
    assert varga.solve(d) == found
    row("`solve(10**10 + 19)`", seconds(lambda: varga.solve(d)), "`diop_DN`", theirs, 500)


def against_gp() -> None:
    def loop() -> None:
        for d in range(2, 10**5 + 1):
            varga.solve(d)

    total = sum(point.x for d in range(2, 10**5 + 1) for point in varga.solve(d))
    assert total % (2**61 - 1) == gp(GP_SUM)
    theirs = min(gp(GP_LOOP) for _ in range(3)) / 1000
    row("A loop of `solve(D)` to 10⁵", seconds(loop, 3), "The loop in `gp`", theirs, 1)


def against_the_command(binary: str) -> None:
    words = [binary, "solve", "10^15+91"]
    theirs = seconds(lambda: subprocess.run(words, stdout=subprocess.DEVNULL, check=True))
    ours = seconds(lambda: varga.solve(10**15 + 91))
    row("`solve(10**15 + 91)`", ours, "`varga solve 10^15+91`", theirs, 0.5)


def time_to_interrupt() -> None:
    """With an alarm in place of the key, in the middle of the longest multiplications."""
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    start = time.perf_counter()
    signal.alarm(1)
    try:
        varga.solve(2, nth=2 * 10**8)
    except KeyboardInterrupt:
        print(f"\nKeyboardInterrupt came {time.perf_counter() - start - 1:.3f} s after the signal.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print("| Python | Time | Rival | Time | Ratio | Target |")
    print("| --- | ---: | --- | ---: | ---: | ---: |")
    against_the_command(sys.argv[1])
    against_gp()
    against_sympy()
    time_to_interrupt()
