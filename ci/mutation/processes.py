"""Child processes, with the CPU time that they took."""

import math
import os
import signal
import subprocess
import tempfile
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ADDRESS_SPACE = 6 << 30


class Trouble(Exception):
    """The run cannot give a figure."""


@dataclass(frozen=True)
class Exit:
    status: int
    output: str
    cpu_seconds: float
    timed_out: bool


def run(command: Sequence[str], directory: Path, environment: Mapping[str, str] | None = None,
        cpu_limit: float | None = None) -> Exit:
    if cpu_limit is not None:
        seconds = math.ceil(cpu_limit)
        command = ["prlimit", f"--cpu={seconds}:{seconds + 1}", f"--as={ADDRESS_SPACE}",
                   "--core=0", f"--fsize={1 << 30}", *command]
    with tempfile.TemporaryFile() as output:
        child = subprocess.Popen(command, cwd=directory, env={**os.environ, **(environment or {})},
                                 stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        # A deadlock takes no CPU time. The margin is for a busy machine.
        watchdog = threading.Timer(60 + 10 * (cpu_limit or 0), child.send_signal, [signal.SIGXCPU])
        if cpu_limit is not None:
            watchdog.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        finally:
            watchdog.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
        if -child.returncode in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            raise KeyboardInterrupt  # not the mutant's doing, so it must not count as a kill
        output.seek(0)
        return Exit(child.returncode, output.read(1 << 24).decode(errors="replace"),
                    usage.ru_utime + usage.ru_stime, child.returncode == -signal.SIGXCPU)


def output_of(command: Sequence[str], directory: Path) -> str:
    result = run(command, directory)
    if result.status != 0:
        raise Trouble(f"{' '.join(command)} failed:\n{result.output[-4000:]}")
    return result.output
