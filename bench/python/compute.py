"""The routes of bench/carrier/src/compute.carrier, line for line."""

import json
import os
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, HTTPServer


def fib(n: int) -> int:
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)


@dataclass(slots=True)
class Line:
    price: float
    quantity: float


def total_of(lines: list[Line]) -> float:
    total = 0.0
    for line in lines:
        total = total + line.price * line.quantity
    return total


def records(passes: int) -> float:
    lines = [Line((n % 1000) * 0.25, float(n % 7 + 1)) for n in range(100_000)]
    total = 0.0
    for _ in range(passes):
        total = total + total_of(lines)
    return total


class Routes(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        match self.path.split("/"):
            case ["", "fib", n] if n.isdecimal():
                self.answer(fib(int(n)))
            case ["", "records", passes] if passes.isdecimal():
                self.answer(records(int(passes)))
            case _:
                self.send_error(404)

    def answer(self, value: float) -> None:
        body = json.dumps(value).encode()
        self.send_response_only(200)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(body)


if __name__ == "__main__":
    HTTPServer(("127.0.0.1", int(os.environ["PORT"])), Routes).serve_forever()
