"""Whatever happens to the code cache, a run gives the same result."""

import os
import shutil
import stat
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from cintkit.vm.engine import cache

from tests.support import EAGER, program

FIB = "LET fib(n) = n < 2 -> n, fib(n - 1) + fib(n - 2)"


@pytest.fixture(scope="module")
def cached(module_work):
    """A run, and a cache of its own that starts with the interpreter already built."""
    module_work.write("prog.b", program("writen(fib(18))", FIB))
    module_work.run("cintsys", "-c", "echo").ok()
    folder = module_work / "cache/cintkit"
    folder.mkdir(parents=True, mode=0o700)
    for entry in Path(os.environ["XDG_CACHE_HOME"], "cintkit").glob("interpreter-" + "?" * 32):
        shutil.copy(entry, folder)

    def run():
        env = EAGER | {"XDG_CACHE_HOME": str(folder.parent)}
        assert module_work.run("cintsys", "prog.b", env=env) == (0, b"2584", "")

    return run, folder


def _light_entries(folder):
    """An interpreter takes seconds to build, and is stored as these are."""
    return [entry for entry in folder.iterdir() if not entry.name.startswith("interpreter")]


def test_parallel_runs_share_it(cached):
    run, folder = cached
    with ThreadPoolExecutor(3) as pool:
        for each in [pool.submit(run) for _ in range(3)]:
            each.result()
    assert {"source", "units"} <= {entry.name.split("-")[0] for entry in folder.iterdir()}
    assert not list(folder.glob("*.*"))
    assert {stat.S_IMODE(entry.stat().st_mode) for entry in _light_entries(folder)} == {0o600}


def test_damage_of_every_kind_is_a_miss(cached):
    run, folder = cached
    run()
    entries = _light_entries(folder)
    contents = [entry.read_bytes() for entry in entries]
    for index, (entry, data) in enumerate(zip(entries, contents, strict=True)):
        flipped = data[:-9] + bytes([data[-9] ^ 1]) + data[-8:]
        entry.write_bytes((data[: len(data) // 2], flipped, b"", contents[index - 1])[index % 4])
    run()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A cache for this process."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    cache._folder.cache_clear()
    yield tmp_path / "cintkit"
    cache._folder.cache_clear()


def test_no_prefix_or_changed_byte_of_an_entry_is_believed(folder):
    cache.store("kind", 1, b"the value")
    (entry,) = folder.iterdir()
    data = entry.read_bytes()
    assert cache.load("kind", 1) == b"the value"
    for at in range(len(data)):
        for damaged in (data[:at], data[:at] + bytes([data[at] ^ 64]) + data[at + 1 :]):
            entry.write_bytes(damaged)
            assert cache.load("kind", 1) is None


@pytest.mark.parametrize("obstacle", [os.mkdir, os.mkfifo, lambda path: os.symlink(path, path)])
def test_other_things_in_an_entrys_place_are_misses(folder, obstacle):
    cache.store("kind", 1, "old")
    (entry,) = folder.iterdir()
    entry.unlink()
    obstacle(entry)
    assert cache.remembered("kind", 1, lambda: "new") == "new"
    assert list(folder.iterdir()) == [entry]


def test_it_may_vanish_or_refuse_writes_during_a_run(folder, monkeypatch):
    def refuse(*_):
        raise OSError("read-only")

    cache.store("kind", 1, "one")
    shutil.rmtree(folder)
    assert cache.remembered("kind", 1, lambda: "again") == "again"
    folder.mkdir()
    monkeypatch.setattr(os, "replace", refuse)
    assert cache.remembered("kind", 2, lambda: "two") == "two"
    assert not list(folder.iterdir())


def test_a_folder_that_others_can_write_is_not_used(folder):
    cache.store("kind", 1, "one")
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    folder.chmod(0o777)
    cache._folder.cache_clear()
    assert cache.load("kind", 1) is None


def test_another_version_has_other_entries(folder, monkeypatch):
    cache.store("kind", 1, "one")
    monkeypatch.setattr(cache, "_version", lambda *packages: b"later")
    assert cache.load("kind", 1) is None


def test_its_size_is_bounded(folder, monkeypatch):
    monkeypatch.setattr(cache, "LARGEST_SIZE", 200_000)
    for key in range(100):
        cache.store("kind", key, bytes(10_000))
    assert 0 < sum(entry.stat().st_size for entry in folder.iterdir()) <= 200_000
