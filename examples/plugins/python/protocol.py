"""Deadwood's plugin protocol: JSON-RPC 2.0 on stdin and stdout, one message a line."""

import itertools
import json
import queue
import sys
import threading

_output = sys.stdout.buffer
_output_lock = threading.Lock()
_ids = itertools.count(1)
_replies = {}


def _send(**message):
    with _output_lock:
        _output.write(json.dumps({"jsonrpc": "2.0", **message}).encode() + b"\n")
        _output.flush()


class Context:
    """What a part may use during one call."""

    def __init__(self, call):
        self.settings = call["settings"]
        self._call = call["call"]

    def log(self, level, message):
        _send(method="log", params={"level": level, "message": message})

    def query_all(self, query, inputs):
        """Asks `publisher/plugin/query`, and gives one output for each input."""
        number = next(_ids)
        _replies[number] = queue.Queue()
        params = {"call": self._call, "query": query, "inputs": inputs}
        _send(id=number, method="query", params=params)
        reply = _replies[number].get()
        del _replies[number]
        if "error" in reply:
            raise RuntimeError(reply["error"]["message"])
        for outcome in reply["result"]:
            if "error" in outcome:
                raise RuntimeError(outcome["error"])
        return [outcome["value"] for outcome in reply["result"]]


def _answer(request, parts):
    call = request["params"]

    def outcome_of(one):
        try:
            value = parts[call["kind"]][call["name"]](one, Context(call))
            # A value that is no JSON must fail here, where the error still reaches Deadwood.
            json.dumps(value, allow_nan=False)
            return {"value": value}
        except Exception as error:
            return {"error": f"{type(error).__name__}: {error}"}

    _send(id=request["id"], result=[outcome_of(one) for one in call["inputs"]])


def serve(manifest, parts):
    """Answers Deadwood until it closes stdin. `parts` holds a function by kind and name."""
    # The protocol keeps stdout. What a part prints becomes its log.
    sys.stdout = sys.stderr
    for line in sys.stdin.buffer:
        message = json.loads(line)
        method = message.get("method")
        if method == "initialize":
            _send(id=message["id"], result={"protocol": 1, **manifest})
        elif method == "call":
            # A call may wait for a query, and that may bring another call.
            threading.Thread(target=_answer, args=(message, parts), daemon=True).start()
        elif method is None:
            _replies[message["id"]].put(message)
        elif "id" in message:
            _send(id=message["id"], error={"code": -32601, "message": "Method not found"})
