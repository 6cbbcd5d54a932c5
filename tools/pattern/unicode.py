"""Prints src/pattern/unicode.json. Run it with Python 3.11, whose Unicode 14 is what patterns follow."""

import json
import re
import sys
import unicodedata

NAMED_BLOCKS = [(0x20, 0x17F), (0x391, 0x3C9), (0x2000, 0x22FF)]
EVERYTHING = "".join(map(chr, range(sys.maxunicode + 1)))


def ranges(category):
    """The first and last code point of each range, in one flat list."""
    return [end for run in re.finditer(category + "+", EVERYTHING) for end in (run.start(), run.end() - 1)]


def lower_case():
    """Each capital followed by its small letter, in one flat list."""
    return [code for c in EVERYTHING if c.lower()[0] != c for code in (ord(c), ord(c.lower()[0]))]


def variants():
    """Small letters that share a capital, like the two forms of sigma."""
    by_capital = {}
    for c in EVERYTHING:
        if c.lower() == c and c.upper() != c:
            by_capital.setdefault(c.upper(), []).append(ord(c))
    return [letters for letters in by_capital.values() if len(letters) > 1]


def names():
    codes = (code for first, last in NAMED_BLOCKS for code in range(first, last + 1))
    return {unicodedata.name(chr(code)): code for code in codes if unicodedata.name(chr(code), None)}


if unicodedata.unidata_version != "14.0.0":
    sys.exit(f"This Python has Unicode {unicodedata.unidata_version}; use Python 3.11.")

tables = {"digit": ranges(r"\d"), "space": ranges(r"\s"), "word": ranges(r"\w")}
json.dump({**tables, "lowerCase": lower_case(), "variants": variants(), "names": names()}, sys.stdout)
