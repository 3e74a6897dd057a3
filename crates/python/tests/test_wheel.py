"""What the wheel holds beside the module."""

import resource
import signal
import subprocess
import sys
from importlib.metadata import distribution

import varga


def test_the_command(command):
    run = command("solve", "61")
    assert (run.returncode, run.stdout) == (0, "x² − 61y² = 1\nx = 1766319049\ny = 226153980\n")
    assert [command("solve", d).returncode for d in ("49", "1/0", "10^20+39")] == [1, 2, 3]
    assert command("--version").stdout == f"varga {varga.__version__}\n"
    assert command("table", "--input", "-", "--format", "csv", input="2\n").stdout.endswith("3,2\n")


def test_the_command_under_a_ulimit(command):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 29, 1 << 29))

    assert "1766319049" in command("solve", "61", preexec_fn=limit).stdout


def test_ctrl_c_ends_the_command_without_a_message():
    words = [sys.executable, "-m", "varga", "table", "2..10^15"]
    with subprocess.Popen(
        words,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert (child.communicate(timeout=60)[1], child.returncode) == (b"", -signal.SIGINT)


def test_the_metadata():
    wheel = distribution("varga")
    names = {file.name for file in wheel.files}
    assert {"LICENSE-MIT", "LICENSE-APACHE", "NOTICES", "py.typed", "_native.pyi"} <= names
    assert not wheel.requires
    assert "cp310-abi3" in wheel.read_text("WHEEL")
