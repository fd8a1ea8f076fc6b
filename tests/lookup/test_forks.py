"""Children of a process that has used the tables answer correctly, and leave through an ordinary exit."""

import os
import re
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection

import pytest

import tailbook as tb
from tests.support import ROOT, python

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")

FORKS = """
import os, signal, sys, tailbook as tb
ask = lambda p: tb.p_value("ordered_t2", 0.4, p=p, k=4, n=10).value

def in_child(work):
    if not (child := os.fork()):
        signal.alarm(60)
        work()
        sys.exit(0)
    print(os.waitpid(child, 0)[1], flush=True)

ask(2)
{before}
in_child(lambda: None)
in_child(lambda: print(ask(3) == {expected}))
in_child(lambda: (ask(4), in_child(lambda: ask(5))))
print(ask(3) == {expected})
"""
OPEN_DATABASE = f"""
cursor = (connection := tb.connect({str(ROOT / "tests/fixtures/format-1/tables")!r})).cursor()
cursor.execute("SELECT count(*) FROM powers").fetchall()
"""
APP = """
import os, time, tailbook as tb
tb.p_value("ordered_t2", 0.4, p=2, k=3, n=10)

def app(environ, start_response):
    answer = tb.p_value("ordered_t2", 0.4, p=int(environ["PATH_INFO"][1:]), k=4, n=10, simulate=False)
    time.sleep(0.05)  # which leaves the next request to the other worker
    start_response("200 OK", [])
    return [f"{os.getpid()} {answer.value!r}".encode()]
"""
# gunicorn keeps its workers' exit statuses to itself unless they look abnormal.
RECORD_EXITS = """
import os
def waitpid(*arguments, wait=os.waitpid):
    child, status = wait(*arguments)
    if child:
        os.write(2, f"reaped {child} with status {status}\\n".encode())
    return child, status
os.waitpid = waitpid
"""


def pvalue(p):
    return tb.p_value("ordered_t2", 0.4, p=p, k=4, n=10).value


@pytest.mark.parametrize("before", ["", OPEN_DATABASE], ids=["lookup", "connect"])
def test_children_and_grandchildren_exit_cleanly(before):
    output = python("-c", FORKS.format(before=before, expected=pvalue(3)))
    assert output.split() == ["0", "True", "0", "0", "0", "True"]


def test_two_preloaded_gunicorn_workers_serve_lookups_and_exit_cleanly(tmp_path):
    (tmp_path / "service.py").write_text(APP)
    (tmp_path / "gunicorn.conf.py").write_text(RECORD_EXITS)

    def get(p):
        connection = HTTPConnection(*listener.getsockname(), timeout=60)
        connection.request("GET", f"/{p}")
        worker, value = connection.getresponse().read().split()
        connection.close()
        assert float(value) == pvalue(p)
        return worker.decode()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        options = ["--preload", "--workers", "2", "--bind", f"fd://{listener.fileno()}", "service:app"]
        server = subprocess.Popen(
            [sys.executable, "-m", "gunicorn", *options],
            cwd=tmp_path,
            env=os.environ | {"HOME": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path)},
            pass_fds=[listener.fileno()],
            stderr=subprocess.PIPE,
            text=True,
        )
        try:
            workers = set()
            with ThreadPoolExecutor(4) as pool:
                for _ in range(50):
                    workers.update(pool.map(get, range(2, 10)))
                    if len(workers) == 2:
                        break
        finally:
            server.terminate()
            log = server.communicate(timeout=90)[1]
    assert len(workers) == 2 and server.returncode == 0, log
    assert dict(re.findall(r"reaped (\d+) with status (\d+)", log)) == dict.fromkeys(workers, "0"), log
