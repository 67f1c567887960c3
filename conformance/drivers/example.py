"""The smallest useful program for --against-cmd. It puts each ERE to Python's re module."""

import json
import re
import sys
import warnings

warnings.simplefilter("ignore")


def answer(request):
    cflags = set(request["cflags"])
    if not {"REG_EXTENDED"} <= cflags <= {"REG_EXTENDED", "REG_ICASE"} or request["eflags"]:
        return {"skip": "only EREs, with or without REG_ICASE"}
    pattern, subject = (request[key].encode("latin-1") for key in ("pattern", "subject"))
    try:
        compiled = re.compile(pattern, re.DOTALL | (re.IGNORECASE if "REG_ICASE" in cflags else 0))
    except (re.error, OverflowError):
        return {"error": "REG_BADPAT"}
    found = compiled.search(subject)
    return {"match": found and [found.span(group) for group in range(compiled.groups + 1)]}


for line in sys.stdin:
    print(json.dumps(answer(json.loads(line))), flush=True)
