"""The pixels of each shape, worked out the slow way from the rules in docs/graphics.md."""

from fractions import Fraction
from itertools import product
from math import ceil, isqrt


def line(x0, y0, x1, y1):
    steps = max(abs(x1 - x0), abs(y1 - y0), 1)

    def moved(start, end, step):
        distance = ceil(Fraction(abs(end - start) * step, steps) - Fraction(1, 2))
        return start + (distance if end > start else -distance)

    return {(moved(x0, x1, step), moved(y0, y1, step)) for step in range(steps + 1)}


def rounded(xa, ya, xb, yb, radius):
    (x0, x1), (y0, y1) = sorted((xa, xb)), sorted((ya, yb))
    r = max(0, min(radius, (x1 - x0) // 2, (y1 - y0) // 2))
    nearest = ((p, (isqrt(4 * (r * r - p * p)) + 1) // 2) for p in range(r + 1))
    offsets = [pair for p, q in nearest if p <= q for pair in ((p, q), (q, p))]
    points = {*product(range(x0 + r, x1 - r + 1), (y0, y1))}
    points |= {*product((x0, x1), range(y0 + r, y1 - r + 1))}
    for dx, dy in offsets:
        points |= {*product((x0 + r - dx, x1 - r + dx), (y0 + r - dy, y1 - r + dy))}
    return points


def circle(x, y, r):
    return rounded(x - r, y - r, x + r, y + r, r) if r >= 0 else set()


def filled(points):
    rows = {y: [x for x, other in points if other == y] for _, y in points}
    return {(x, y) for y, xs in rows.items() for x in range(min(xs), max(xs) + 1)}


def triangle(x1, y1, x2, y2, x3, y3):
    return filled(line(x1, y1, x2, y2) | line(x2, y2, x3, y3) | line(x3, y3, x1, y1))
