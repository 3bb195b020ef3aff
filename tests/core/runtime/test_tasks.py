"""Executors of every kind give the answers of a run without one, whatever happens to their workers."""

import multiprocessing
import os
import signal
import tempfile
import threading
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import cache
from itertools import count, islice

import pytest

from flintgb.core.errors import InputError, InputTypeError, TimeLimitError
from flintgb.core.runtime.control import Control
from flintgb.core.runtime.tasks import Tasks, repays_sending, run_tasks, stream_tasks, width
from flintgb.engines import kernel
from tests import workloads
from tests.workloads import wait_until

pytestmark = [pytest.mark.skipif(os.name != "posix", reason="needs fork and signals")]
needs_kernel = pytest.mark.skipif(not kernel.IS_BUILT, reason="only the kernel works modulo primes")
PROBLEMS = [
    pytest.param(workloads.over_primes, marks=needs_kernel),
    pytest.param(workloads.over_points, marks=needs_kernel),
    workloads.over_branches,
    workloads.over_branches_modulo_a_large_prime,
    workloads.faithful,
    workloads.over_a_large_number_field,
]
NUMBERS = [(number,) for number in range(5)]
SQUARES = [0, 1, 4, 9, 16]


def process_pool(size, method="fork"):
    return ProcessPoolExecutor(size, multiprocessing.get_context(method))


@pytest.fixture(scope="module")
def dask():
    distributed = pytest.importorskip("distributed")
    options = {"dashboard_address": None, "worker_dashboard_address": None, "silence_logs": 50}
    options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(host="127.0.0.1", n_workers=2, threads_per_worker=1, **options) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module", params=["threads", "fork", "spawn", "dask"])
def executor(request):
    if request.param == "dask":
        yield request.getfixturevalue("dask").get_executor()
    else:
        with ThreadPoolExecutor(2) if request.param == "threads" else process_pool(2, request.param) as pool:
            yield pool


@pytest.fixture(scope="module")
def expected():
    """Gives the answer to a problem without an executor."""
    return cache(lambda problem: problem())


@contextmanager
def watched(executor, after_submit=lambda futures: None):
    """Yield a list of the futures that the executor hands out."""
    futures, submit = [], executor.submit

    def watched_submit(*arguments):
        futures.append(submit(*arguments))
        after_submit(futures)
        return futures[-1]

    executor.submit = watched_submit
    try:
        yield futures
    finally:
        del executor.submit


def has_result(future):
    return future.done() and not future.cancelled() and future.result().result is not None


def squares(executor):
    return [square for _, square in run_tasks(Control(executor=executor), workloads.process_and_square, NUMBERS)]


@pytest.mark.filterwarnings("error:the executor failed")
@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_answer_is_that_of_a_run_without_an_executor(problem, executor, expected):
    with watched(executor) as futures:
        answer = problem(executor=executor)
    assert answer == expected(problem) and repr(answer) == repr(expected(problem))
    assert answer.proved == expected(problem).proved and sum(map(has_result, futures)) >= 2


def test_a_proof_holds_across_workers(executor):
    assert workloads.over_branches(executor=executor, proof=True).proved


def test_results_keep_their_order_and_come_from_workers(executor):
    control = Control(executor=executor)
    processes, results = zip(*run_tasks(control, workloads.process_and_square, NUMBERS))
    assert list(results) == SQUARES and width(control) == 2
    assert (os.getpid() in processes) == isinstance(executor, ThreadPoolExecutor)
    with closing(stream_tasks(control, workloads.process_and_square, zip(count()))) as stream:
        assert [square for _, square in islice(stream, 5)] == SQUARES


def test_a_task_raises_its_own_error(executor):
    with pytest.raises(InputError, match="3 is odd"):
        run_tasks(Control(executor=executor), workloads.refuse_odd, [(2,), (3,), (4,)])


def test_a_time_limit_frees_the_workers(executor, tmp_path):
    markers = [(tmp_path / str(number),) for number in range(4)]
    with pytest.raises(TimeLimitError):
        run_tasks(Control(time_limit=0.2, executor=executor), workloads.endless, markers)
    assert executor.submit(abs, -1).result(20) == 1
    wait_until(lambda: not any(tmp_path.iterdir()))


def test_ctrl_c_frees_the_workers(executor, tmp_path):
    def interrupt_once_running():
        wait_until(lambda: any(tmp_path.iterdir()))
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    thread = threading.Thread(target=interrupt_once_running)
    with pytest.raises(KeyboardInterrupt):
        thread.start()
        run_tasks(Control(executor=executor), workloads.endless, [(tmp_path / str(number),) for number in range(4)])
    thread.join()
    assert executor.submit(abs, -1).result(20) == 1
    wait_until(lambda: not any(tmp_path.iterdir()))


def test_a_dask_worker_is_killed_in_a_task(dask, tmp_path):
    arguments = [(tmp_path / "killed", os.getpid(), number) for number in range(5)]
    assert run_tasks(Control(executor=dask.get_executor()), workloads.die_once, arguments) == SQUARES
    assert (tmp_path / "killed").exists()
    dask.wait_for_workers(2)


@pytest.mark.parametrize("problem", [PROBLEMS[0], workloads.over_branches])
def test_a_dask_worker_is_killed_in_a_computation(dask, problem, expected):
    dask.wait_for_workers(2)
    victim, executor = min(dask.run(os.getpid).values()), dask.get_executor()
    with watched(executor, lambda futures: len(futures) == 2 and os.kill(victim, signal.SIGKILL)) as futures:
        assert problem(executor=executor) == expected(problem)
    assert len(futures) >= 2


def test_a_call_from_a_task_of_dask_on_each_worker(dask):
    dask.wait_for_workers(2)
    futures = [dask.submit(workloads.squares_on_own_executor, workers=[name], pure=False) for name in dask.nthreads()]
    assert [future.result(30) for future in futures] == [[4, 9], [4, 9]]


@pytest.mark.filterwarnings("ignore:the executor failed")
@pytest.mark.parametrize("problem", PROBLEMS[:3])
def test_a_process_pool_breaks_in_a_computation(problem, expected):
    with process_pool(2) as pool:
        victim = pool.submit(os.getpid).result()
        with watched(pool, lambda futures: len(futures) == 1 and os.kill(victim, signal.SIGKILL)) as futures:
            assert problem(executor=pool) == expected(problem)
        assert futures


def test_a_broken_pool_is_reported_once(tmp_path):
    arguments = [(tmp_path / "killed", os.getpid(), 2)] * 8
    with process_pool(1) as pool, pytest.warns(RuntimeWarning, match="BrokenProcessPool") as warnings:
        assert run_tasks(Control(executor=pool), workloads.die_once, arguments) == [4] * 8
    assert len([warning for warning in warnings if warning.category is RuntimeWarning]) == 1


@pytest.mark.parametrize("make", [ThreadPoolExecutor, process_pool])
def test_one_worker_and_then_none(make, expected):
    with make(1) as pool:
        assert workloads.over_branches(executor=pool) == expected(workloads.over_branches)
    with pytest.warns(RuntimeWarning, match="after shutdown"):
        assert workloads.over_branches(executor=pool) == expected(workloads.over_branches)


@pytest.mark.filterwarnings("ignore:the executor failed")
@pytest.mark.parametrize("make", [ThreadPoolExecutor, process_pool])
def test_a_call_from_a_task_of_the_same_pool(make, monkeypatch):
    with make(1) as pool:
        monkeypatch.setattr(workloads, "inherited", [pool])
        assert pool.submit(workloads.squares_on_own_executor).result(30) == [4, 9]


class Unreliable(Executor):
    """Hands each future to `spoil`, and runs nothing."""

    def __init__(self, spoil):
        self.spoil = spoil

    def submit(self, function, *arguments):
        self.spoil(future := Future())
        return future


@pytest.mark.filterwarnings("ignore:the executor failed")
@pytest.mark.parametrize(
    "spoil", [Future.cancel, lambda future: future.set_exception(KeyboardInterrupt()), lambda future: None]
)
def test_futures_that_are_cancelled_or_fail_or_never_start(spoil):
    assert squares(Unreliable(spoil)) == SQUARES


def test_a_pool_is_shut_down_with_tasks_waiting():
    with ThreadPoolExecutor(1) as pool, Tasks(Control(executor=pool)) as tasks:
        pool.submit((release := threading.Event()).wait)
        tasks.add("key", workloads.refuse_odd, 6)
        pool.shutdown(wait=False, cancel_futures=True)
        release.set()
        assert tasks.next_result() == ("key", 6)


@needs_kernel
def test_the_width_follows_the_executor_and_not_the_cores():
    assert width(Control()) == 1
    assert width(Control(threads=3, executor=Unreliable(None))) == 3
    with ThreadPoolExecutor(12) as pool, watched(pool) as futures:
        assert width(Control(threads=1, executor=pool)) == 12
        workloads.over_primes(executor=pool)
    assert len(futures) >= 12


def test_work_shorter_than_the_delay_stays_here():
    with ThreadPoolExecutor(1) as pool:
        control = Control(executor=pool)
        for _ in range(3):
            assert repays_sending(control, 0)
            run_tasks(control, workloads.refuse_odd, [(2,)])
        assert repays_sending(control, 60) and not repays_sending(control, 0)
    assert not repays_sending(Control(), 60)


@pytest.mark.parametrize("folder", [".", "missing"])
def test_no_file_stays_behind_and_none_is_needed(folder, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / folder))
    with ThreadPoolExecutor(2) as pool:
        assert squares(pool) == SQUARES
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize("wrong", [4, "threads", ThreadPoolExecutor])
def test_something_else_is_no_executor(wrong):
    with pytest.raises(InputTypeError, match="executor"):
        workloads.over_primes(executor=wrong)


def test_a_dask_client_stands_for_its_executor(dask):
    dask.wait_for_workers(2)
    results = run_tasks(Control(executor=dask), workloads.process_and_square, NUMBERS)
    assert os.getpid() not in dict(results)
