"""Time the installed package beside SymPy, PARI/GP and the `varga` binary whose path is given."""

import signal
import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy
from sympy.abc import x, y
from sympy.ntheory.modular import crt
from sympy.solvers.diophantine.diophantine import diop_DN, diop_linear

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


def shown(time: float) -> str:
    return f"{time * 1e6:.1f} µs" if time < 1e-3 else f"{time:.4f} s"


def row(job: str, ours: float, rival: str, theirs: float, target: float) -> None:
    times = f"{shown(ours)} | {rival} | {shown(theirs)}"
    print(f"| {job} | {times} | {theirs / ours:.2f}× | {target}× |", flush=True)


def short_calls() -> None:
    """Each call reads its answer. The two take turns, and each has the best of 7 rounds."""
    conic, line = 2 * x**2 - y**2 + 3 * x + 5, 221 * x - 195 * y + 65
    near, pairs = Fraction(3.141592653589793), [(2, 3), (3, 5), (2, 7)]

    def race(
        job: str, rival: str, target: float, ours: Callable[[], Any], theirs: Callable[[], Any]
    ) -> tuple[Any, Any]:
        timers = [timeit.Timer(call) for call in (ours, theirs)]
        counts = [timer.autorange()[0] // 4 + 1 for timer in timers]
        rounds = [[t.timeit(n) / n for t, n in zip(timers, counts, strict=True)] for _ in range(7)]
        our_time, their_time = map(min, zip(*rounds, strict=True))
        row(f"`{job}`", our_time, f"`{rival}`", their_time, target)
        return ours(), theirs()

    ours, theirs = race(
        "solve(61, rhs=-1)",
        "diop_DN",
        0.5,
        lambda: varga.solve(61, rhs=-1)[0],
        lambda: diop_DN(61, -1)[0],
    )
    assert ours == theirs
    ours, theirs = race(
        "solve(13, rhs=27)",
        "diop_DN",
        30,
        lambda: list(varga.solve(13, rhs=27)),
        lambda: diop_DN(13, 27),
    )
    assert [a * a - 13 * b * b for a, b in ours] == [27] * len(theirs)
    ours, theirs = race(
        'solve("2x^2 - y^2 + 3x + 5 = 0")',
        "diophantine",
        80,
        lambda: list(varga.solve("2x^2 - y^2 + 3x + 5 = 0")),
        lambda: sympy.diophantine(conic),
    )
    assert bool(ours) == bool(theirs)
    assert all(conic.subs({x: a, y: b}) == 0 for a, b in ours)
    ours, theirs = race(
        "remainders([(2, 3), (3, 5), (2, 7)])",
        "crt",
        0.5,
        lambda: varga.remainders(pairs).value,
        lambda: crt([3, 5, 7], [2, 3, 2])[0],
    )
    assert ours == theirs
    ours, theirs = race(
        "kuttaka(221, 195, 65)",
        "diop_linear",
        40,
        lambda: varga.kuttaka(221, 195, 65).multiplier,
        lambda: diop_linear(line)[0],
    )
    assert (theirs.as_coeff_Add()[0] - ours) % 15 == 0
    ours, theirs = race(
        'cf("sqrt(94)")',
        "continued_fraction_periodic",
        20,
        lambda: varga.cf("sqrt(94)").period,
        lambda: sympy.continued_fraction_periodic(0, 1, 94)[-1],
    )
    assert list(ours) == theirs
    ours, theirs = race(
        "approx(Fraction(math.pi), max_den=1000)",
        "Fraction.limit_denominator",
        0.5,
        lambda: varga.approx(near, max_den=1000)[0],
        lambda: near.limit_denominator(1000),
    )
    assert ours == theirs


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
    calls: dict[str, Callable[[], object]] = {
        "solve(2, nth=2 * 10**8)": lambda: varga.solve(2, nth=2 * 10**8),
        'cf("pi", terms=10**7)': lambda: varga.cf("pi", terms=10**7),
        'unit(10**30 + 57, mod="10^999999+1")': lambda: varga.unit(10**30 + 57, mod="10^999999+1"),
    }
    print("\n| Interrupted after 1 s | Raises after | Processor time from then on |")
    print("| --- | ---: | ---: |")
    for name, call in calls.items():
        start = time.perf_counter()
        signal.alarm(1)
        try:
            call()
        except KeyboardInterrupt:
            late, used, last = time.perf_counter() - start - 1, time.process_time(), -1.0
            while time.process_time() - last > 0.01:
                last = time.process_time()
                time.sleep(0.2)
            print(f"| `{name}` | {late:.3f} s | {last - used:.2f} s |")
        signal.alarm(0)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print("| Python | Time | Rival | Time | Ratio | Target |")
    print("| --- | ---: | --- | ---: | ---: | ---: |")
    short_calls()
    against_the_command(sys.argv[1])
    against_gp()
    against_sympy()
    time_to_interrupt()
