"""Copies a Windows program, marked as one that gets no console. Usage: without_console.py FROM TO"""

import struct
import sys
from pathlib import Path

HEADER_POINTER: int = 0x3C
SUBSYSTEM: int = 0x5C
WINDOW, CONSOLE = 2, 3


def main(source: Path, copy: Path) -> None:
    program = bytearray(source.read_bytes())
    (header,) = struct.unpack_from("<I", program, HEADER_POINTER)
    if program[header : header + 4] != b"PE\0\0" or struct.unpack_from("<H", program, header + SUBSYSTEM) != (CONSOLE,):
        sys.exit(f"{source} is no console program for Windows")
    struct.pack_into("<H", program, header + SUBSYSTEM, WINDOW)
    copy.write_bytes(program)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
