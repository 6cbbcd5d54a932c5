"""Runs the reference's command once for each line of input, {"folder", "args"}, and answers with a line of JSON.
It is imported once, which is most of a small run's time; each run then has a forked process to itself."""

import contextlib
import importlib.metadata
import io
import json
import os
import signal
import sys

SECONDS_PER_RUN = 20

(entry_point,) = importlib.metadata.entry_points(group="console_scripts", name="trlc")
main = entry_point.load()


def run(folder, args):
    os.chdir(folder)
    sys.argv = ["trlc", *args]
    output = io.StringIO()
    status, crash = None, None
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(io.StringIO()):
        try:
            status = main() or 0
        except SystemExit as stop:
            status = stop.code or 0
        except Exception as error:
            crash = type(error).__name__
    return {"status": status, "output": output.getvalue(), "crash": crash}


for line in sys.stdin:
    child = os.fork()
    if child == 0:
        signal.alarm(SECONDS_PER_RUN)
        print(json.dumps(run(**json.loads(line))), flush=True)
        os._exit(0)
    if os.waitpid(child, 0)[1] != 0:
        print(json.dumps({"status": None, "output": "", "crash": "no answer"}), flush=True)
