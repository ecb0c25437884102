"""Fonts that exist only to be large, or to claim to be."""

import struct
from pathlib import Path


def sfnt(tables: dict[bytes, bytes]) -> bytes:
    directory, body = struct.pack(">IH6x", 0x10000, len(tables)), b""
    for tag, table in sorted(tables.items()):
        directory += struct.pack(">4s4xII", tag, 12 + 16 * len(tables) + len(body), len(table))
        body += table + bytes(-len(table) % 4)
    return directory + body


def maxp(glyphs: int) -> bytes:
    return struct.pack(">IH", 0x5000, glyphs)


def cmap(groups: list[tuple[int, int, int]]) -> bytes:
    header = struct.pack(">4HI2H3I", 0, 1, 3, 10, 12, 12, 0, 16 + 12 * len(groups), 0, len(groups))
    return header + b"".join(struct.pack(">3I", *group) for group in groups)


def with_names(path: Path, names: list[str]) -> Path:
    """The first half of the glyphs is encoded, and the second is not."""
    strings = {name: 258 + index for index, name in enumerate(dict.fromkeys(names))}
    indices = struct.pack(f">{len(names) + 2}H", len(names) + 1, 0, *(strings[name] for name in names))
    post = struct.pack(">I28x", 0x20000) + indices + b"".join(bytes([len(name)]) + name.encode() for name in strings)
    encoded = cmap([(0x20000, 0x20000 + len(names) // 2, 1)])
    path.write_bytes(sfnt({b"maxp": maxp(len(names) + 1), b"cmap": encoded, b"post": post}))
    return path


def past_limits() -> dict[str, bytes]:
    shared = sfnt({b"maxp": maxp(0xFFFF)})
    faces = struct.pack(">4sII", b"ttcf", 0x10000, 2000) + struct.pack(">I", 8012) * 2000
    return {
        "overlapping cmap ranges": sfnt({b"maxp": maxp(0xFFFF), b"cmap": cmap([(0, 0xFFFD, 1)] * 5000)}),
        "2,000 faces of 65,535 glyphs": faces + shared[:20] + struct.pack(">I", 8012 + 28) + shared[24:],
        "a WOFF table of 2 GB": struct.pack(">4s8xH30x4s4I", b"wOFF", 1, b"post", 64, 0, 1 << 31, 0),
    }
