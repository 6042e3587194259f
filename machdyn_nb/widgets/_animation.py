"""Writes an animated PNG frame by frame.

Pillow's writer holds two copies of every frame until the end: over 100 MB for one Play.
"""

import struct
import zlib
from typing import Any

import numpy as np


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


class Animation:
    def __init__(self, frame_seconds: float) -> None:
        self._delay = min(round(1000 * frame_seconds), 0xFFFF)
        self._chunks: list[bytes] = []
        self._frames = 0
        self._last: Any = None

    def add(self, rgba: Any) -> None:
        """Add an opaque frame. Only what differs from the last one is stored."""
        pixels = rgba.view(np.uint32)[..., 0]
        first = self._last is None
        changed = np.ones(pixels.shape, bool) if first else pixels != self._last
        self._last = pixels.copy()
        changed[0, 0] |= not changed.any()  # A frame may not be empty.
        rows, columns = np.flatnonzero(changed.any(axis=1)), np.flatnonzero(changed.any(axis=0))
        box = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
        patch = pixels[box] * changed[box]  # The rest is clear, so the last frame shows through.
        # Each line starts with its filter, and 0 is none.
        lines = np.pad(patch.view(np.uint8), ((0, 0), (1, 0)))
        data = zlib.compress(lines.tobytes(), 1)
        number = max(2 * self._frames - 1, 0)
        place = (*patch.shape[::-1], columns[0], rows[0])
        control = struct.pack(">5I2H2B", number, *place, self._delay, 1000, 0, not first)
        image = (
            _chunk(b"IDAT", data)
            if first
            else _chunk(b"fdAT", struct.pack(">I", number + 1) + data)
        )
        self._chunks += [_chunk(b"fcTL", control), image]
        self._frames += 1

    def as_png(self) -> bytes:
        header = _chunk(b"IHDR", struct.pack(">2I5B", *self._last.shape[::-1], 8, 6, 0, 0, 0))
        loop = _chunk(b"acTL", struct.pack(">2I", self._frames, 0))
        return b"".join([b"\x89PNG\r\n\x1a\n", header, loop, *self._chunks, _chunk(b"IEND", b"")])
