"""A PNG file from pixels.

Pillow tries five filters on each row, which takes three times as long, and gains nothing on a drawing's flat colours.
"""

import struct
import zlib

import numpy as np
from numpy.typing import NDArray

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_RGBA = 6  # the colour type
_METRES_IN_INCH = 0.0254


def png_bytes(pixels: NDArray[np.uint8], dpi: float) -> bytes:
    """`pixels` is [row, column, RGBA], from the top."""
    height, width, _ = pixels.shape
    rows = np.zeros((height, 1 + 4 * width), np.uint8)  # each starts with its filter, which is none
    rows[:, 1:] = pixels.reshape(height, -1)
    per_metre = round(dpi / _METRES_IN_INCH)
    chunks = {
        b"IHDR": struct.pack(">IIBBBBB", width, height, 8, _RGBA, 0, 0, 0),
        b"pHYs": struct.pack(">IIB", per_metre, per_metre, 1),
        b"IDAT": zlib.compress(rows.data, 1),
        b"IEND": b"",
    }
    return _SIGNATURE + b"".join(_chunk(kind, data) for kind, data in chunks.items())


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
