"""Relations in a folder."""

import pytest

import varga

D = 10**44 + 31


def test_shares_are_kept_and_read(tmp_path):
    pair = varga.sieve(D, shard=(1, 2), relations=tmp_path)
    assert pair.relations > 0
    assert varga.sieve(D, shard="1/2", relations=str(tmp_path)) == pair
    assert varga.size(D, relations=tmp_path) == varga.size(D)
    assert varga.solve(D, mod=1000, relations=tmp_path) == varga.solve(D, mod=1000)


def test_a_foreign_file_is_a_warning(tmp_path):
    (tmp_path / "notes.txt").write_text("nothing\n")
    with pytest.warns(UserWarning, match="notes.txt is not used"):
        assert varga.class_group(-23, relations=tmp_path).class_number == 3


def test_what_is_no_folder_is_refused(tmp_path):
    with pytest.raises(ValueError, match="relations"):
        varga.unit(D, relations=__file__)
    with pytest.raises(TypeError):
        varga.size(D, relations=3)
    (tmp_path / "gone").symlink_to(tmp_path / "nowhere")
    with pytest.raises(OSError, match="gone"):
        varga.sieve(D, relations=tmp_path / "gone")


def test_the_time_limit_names_the_keyword():
    with pytest.raises(varga.LimitError, match="relations=DIR"):
        varga.class_group(-(10**79) - 49, time_limit=2)
