"""Fill-a-Pix boards, their pictures, and the files that hold them."""

from tollens.worlds.pix.board import Board, Cell, Picture
from tollens.worlds.pix.formats import (
    format_board,
    parse_board,
    parse_picture,
    read_board,
    read_picture,
    write_board,
)

__all__ = [
    "Board",
    "Cell",
    "Picture",
    "format_board",
    "parse_board",
    "parse_picture",
    "read_board",
    "read_picture",
    "write_board",
]
