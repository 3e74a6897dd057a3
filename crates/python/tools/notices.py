"""Write NOTICES: the terms of each crate that the wheel links. With --check, only compare."""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

CRATE = Path(__file__).parents[1]
NOTICES = CRATE / "NOTICES"
TARGET = "x86_64-unknown-linux-gnu"
RULE = "=" * 80
OPENING = """\
The compiled module of this package links the Rust crates below and Rust's standard library
(MIT OR Apache-2.0). Where a crate offers MIT as a choice, it is used under that.

malachite (https://www.malachite.rs) is under the GNU Lesser General Public License, version 3,
which adds to the GNU General Public License; both follow. To link Varga with another malachite,
build the source distribution, which holds all of Varga's code. Its Cargo.lock names the version of
each crate.
"""


def cargo(*words: str) -> str:
    run = ["cargo", *words, "--locked", "--features=module"]
    return subprocess.check_output(run, cwd=CRATE, encoding="utf-8")


def linked() -> list[tuple[str, str, Path]]:
    """The name, terms and folder of each crate that is not Varga's own."""
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", f"--target={TARGET}")
    wanted = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(cargo("metadata", "--format-version=1", f"--filter-platform={TARGET}"))
    return sorted(
        (crate["name"], crate["license"], Path(crate["manifest_path"]).parent)
        for crate in metadata["packages"]
        if crate["source"] and (crate["name"], "v" + crate["version"]) in wanted
    )


def files(terms: str, folder: Path) -> list[Path]:
    """The crate's own notices, less those of the licences that are not chosen."""
    starts = ("LICEN", "COPYING", "COPYRIGHT", "NOTICE")
    found = sorted(path for path in folder.iterdir() if path.name.upper().startswith(starts))
    if "MIT" in terms and any("MIT" in path.name.upper() for path in found):
        return [path for path in found if "APACHE" not in path.name.upper()]
    return found


def notices() -> str:
    crates, users = linked(), defaultdict(list)
    for name, terms, folder in crates:
        paths = files(terms, folder)
        if "LGPL" in terms:
            paths = [Path("/usr/share/common-licenses", name) for name in ("LGPL-3", "GPL-3")]
        for path in paths:
            users[path.read_text("utf-8").strip("\n")].append(name)
    index = "".join(dict.fromkeys(f"  {name}: {terms}\n" for name, terms, _ in crates))
    texts = [f"{RULE}\n{', '.join(names)}\n{RULE}\n\n{text}\n" for text, names in users.items()]
    return "\n".join([OPENING, index, *texts])


if __name__ == "__main__":
    if sys.argv[1:] != ["--check"]:
        NOTICES.write_text(notices(), "utf-8")
    elif NOTICES.read_text("utf-8") != notices():
        sys.exit("NOTICES is out of date; run python3 crates/python/tools/notices.py")
