"""Reads [[pattern, [text, ...]], ...] as JSON. Prints, for each pattern, null if `re` refuses it, or else a verdict
for each text: whether it matches, or null if `re` itself fails or takes too long."""

import json
import re
import signal
import sys
import warnings


def interrupt(*_):
    raise TimeoutError


def verdict(compiled, text):
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.2)
        found = compiled.match(text) is not None
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return found
    except (SystemError, TimeoutError):
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return None


def verdicts(pattern, texts):
    try:
        compiled = re.compile(pattern)
    except (re.error, OverflowError, ValueError):
        return None
    return [verdict(compiled, text) for text in texts]


if sys.version_info[:2] != (3, 11):
    sys.exit(f"Patterns follow Python 3.11, and this is {sys.version.split()[0]}.")
warnings.simplefilter("ignore")
signal.signal(signal.SIGVTALRM, interrupt)
json.dump([verdicts(*case) for case in json.load(sys.stdin)], sys.stdout)
