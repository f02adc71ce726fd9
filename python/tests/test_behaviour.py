"""Threads, signals, forks and memory. Whatever could hang or abort runs in a process of its own."""

import os
import subprocess
import sys
import textwrap
import threading
import time
from pathlib import Path

import pytest

import levkit

only_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals, fork and limits")

PRELUDE = """
import os, random, resource, signal, threading, time, levkit
from levkit.compat import process
def text(size): return random.randbytes(size // 2).hex()
"""


def run(script: str) -> str:
    done = subprocess.run(
        [sys.executable, "-c", PRELUDE + textwrap.dedent(script)], capture_output=True, text=True, timeout=120, check=False
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


# Each of these would take minutes.
@only_linux
@pytest.mark.parametrize(
    "call",
    [
        "levkit.distance(a, b)",
        "levkit.distance(a, b, metric=levkit.Costs.qwerty())",
        "levkit.align(a, b, metric='damerau')",
        "levkit.similarity(a, b, scorer='partial')",
        "levkit.distances([a[:9000]] * 500_000, [b[:9000]] * 500_000)",
        "levkit.matrix(names[:2000], names, scorer='blend')",
        "levkit.join(names, min_similarity=0.8, scorer='partial')",
        "levkit.join(names, top=1, threads=1)",
        "levkit.clusters(names, max=20)",
        "levkit.Corpus([a]).nearest(b)",
        "levkit.Finder(a[:500_000]).best(b)",
        "levkit.error_rate(a, b, unit='char')",
        "process.extractOne(a, [b, b[1000:]])",
    ],
)
def test_ctrl_c_stops_it(call: str) -> None:
    script = f"""
        a, b, names = text(4_000_000), text(4_000_000), [text(40) for _ in range(100_000)]
        def interrupt():
            global sent
            sent = time.monotonic()
            os.kill(os.getpid(), signal.SIGINT)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.5, interrupt).start()
        try:
            {call}
        except KeyboardInterrupt:
            late, used = time.monotonic() - sent, time.process_time()
            time.sleep(0.2)
            print(late < 1, time.process_time() - used < 0.1, levkit.distances(names, names).sum())
    """
    assert run(script) == "True True 0"


def test_other_threads_run_meanwhile() -> None:
    a, b, ticks = os.urandom(150_000), os.urandom(150_000), 0
    worker = threading.Thread(target=levkit.distance, args=(a, b))
    worker.start()
    while worker.is_alive():
        time.sleep(0.001)
        ticks += 1
    assert ticks > 10


def test_progress(capsys: pytest.CaptureFixture[str]) -> None:
    left, right, seen = [os.urandom(5000)] * 3000, [os.urandom(5000)] * 3000, list[tuple[int, int]]()
    levkit.distances(left, right, threads=1, progress=lambda done, total: seen.append((done, total)))
    assert seen == sorted(seen)
    assert seen[-1] == (3000, 3000)
    assert any(0 < done < 3000 for done, _ in seen)
    with pytest.raises(ZeroDivisionError):
        levkit.distances(left, right, progress=lambda *_: 1 / 0)
    levkit.join(["a", "b"], max=1, progress=True)
    assert capsys.readouterr().err == "\rlevkit: 100% of 2 rows\n"


@only_linux
def test_a_child_of_fork_has_threads_of_its_own() -> None:
    script = """
        import multiprocessing
        names = [text(8) for _ in range(50_000)]
        def work(_): return len(levkit.join(names, max=1)), int(levkit.distances(names, names[::-1]).sum())
        own = work(0)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(work, [0, 1]) == [own, own] == [work(0), own])
    """
    assert run(script) == "True"


@only_linux
@pytest.mark.parametrize(
    "call",
    [
        "levkit.matrix(['a'] * 1_000_000)",
        "levkit.matrix(['a'] * 30_000)",
        "levkit.join(['same'] * 100_000, max=1)",
        "levkit.join([text(10**7)] * 1000, max=1)",
        "levkit.Corpus([text(10**7)] * 1000)",
        "levkit.Finder('a').find_all('a' * 10**8, 0)",
        "process.cdist(['a'] * 30_000, ['a'] * 30_000)",
    ],
)
def test_a_result_that_cannot_fit_is_a_memory_error(call: str) -> None:
    script = f"""
        import numpy
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + (1 << 30),) * 2)
        try:
            {call}
        except MemoryError:
            print(levkit.distance("still", "alive"))
    """
    assert run(script) == "4"


def test_the_command_comes_with_it() -> None:
    command = Path(sys.executable).with_name("levkit")
    for arguments, status, printed in [
        (["distance", "kitten", "sitting"], 0, "3\n"),
        (["distance", "a", "b", "--max", "0"], 1, ""),
        (["x"], 2, ""),
    ]:
        done = subprocess.run([command, *arguments], capture_output=True, text=True, check=False)
        assert (done.returncode, done.stdout) == (status, printed)


def test_importing_it_loads_no_other_package() -> None:
    assert run("import sys; print({'numpy', 'pandas', 'polars', 'pyarrow'} & set(sys.modules))") == "set()"
