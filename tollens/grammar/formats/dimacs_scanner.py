"""The inner loop of the DIMACS reader: digits to integers, without an object for each."""

from __future__ import annotations

from array import array


def scan(data: bytes, numbers: array[int], limit: int) -> tuple[int, int, int] | None:
    """Write the integers of `data` into `numbers`: how many, how many are 0, and the largest size.

    None if there is anything but integers within `limit`, each followed by white space, or if
    `numbers` has no room. `limit` must be under a tenth of the largest 32-bit integer.
    """
    written = zeros = largest = value = digits = 0
    sign = 1
    room = len(numbers)
    for byte in data:
        if 48 <= byte <= 57:  # a digit
            value = 10 * value + (byte - 48)
            digits = 1
            if value > limit:
                return None
        elif byte == 45 and sign == 1 and not digits:  # a minus
            sign = -1
        elif byte not in b" \t\n" or (sign == -1 and value == 0):
            return None
        elif digits:
            if written == room:
                return None
            numbers[written] = sign * value
            written += 1
            zeros += value == 0
            largest = max(largest, value)
            value, digits, sign = 0, 0, 1
    return None if digits or sign == -1 else (written, zeros, largest)
