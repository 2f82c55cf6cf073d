"""One worker against two, each of one thread, on exact anomaly scores of all columns."""

import socket
import subprocess
import time
from contextlib import ExitStack

from bibliography import network
from harness import ROOT, SCALE, WORK, Run, in_turns, oddpath, require, show, times


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def start(stack: ExitStack, ready: str, *words: object) -> None:
    """Runs a server until the stack closes. Returns once it has said that it is ready."""
    log = WORK / "server.log"
    log.unlink(missing_ok=True)
    with log.open("w") as output:
        process = subprocess.Popen([str(word) for word in words], cwd=WORK, stdout=output, stderr=output)
    stack.callback(process.wait)
    stack.callback(process.terminate)
    while ready not in log.read_text():
        if process.poll() is not None:
            raise SystemExit(log.read_text())
        time.sleep(0.05)


def main() -> None:
    graph = network(0.025 * SCALE)
    job = ["anomalies", graph, "--path", "author.paper", "--method", "exact", "--top", "all", "--format", "csv"]

    def on_queue(workers: int) -> Run:
        with ExitStack() as stack:
            port = free_port()
            url = f"redis://127.0.0.1:{port}"
            start(stack, "Ready to accept", "redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "")
            for _ in range(workers):
                start(stack, "Waiting", "node", ROOT / "dist/cli/main.js", "worker", "--queue", url, "--threads", 1)
            return oddpath(*job, "--queue", url)

    local, one, two = in_turns(lambda: oddpath(*job, "--threads", 1), lambda: on_queue(1), lambda: on_queue(2))
    require(local.output == one.output == two.output, "the queue's rows are not those of a local run")
    show(
        f"Exact anomaly scores of {len(local.rows()):,} columns, in seconds of whole process",
        ["no queue, one thread", "one worker", "two workers", "two against one"],
        [[local.seconds, one.seconds, two.seconds, times(one.seconds, two.seconds)]],
    )
