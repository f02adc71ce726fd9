"""An alignment as HTML."""

import html

from ._alignment import Alignment
from ._types import Symbols

# A page with more would be slow to show, and too long to read.
MOST_RUNS = 500
LONGEST_RUN = 80
# Translucent, so that they suit a light and a dark page.
COLOURS = {"replace": "#f0b00055", "insert": "#20b05055", "delete": "#f0404055", "transpose": "#4080f055", "equal": "none"}


def drawn(alignment: Alignment) -> str:
    runs = [
        f'<span title="{tag}" style="display:inline-block;white-space:pre;background:{COLOURS[tag]}">'
        f"<bdi>{_shown(alignment.a, a_start, a_end)}</bdi><br><bdi>{_shown(alignment.b, b_start, b_end)}</bdi></span>"
        for tag, a_start, a_end, b_start, b_end in alignment.opcodes[:MOST_RUNS]
    ]
    rest = f", of whose {len(alignment.opcodes):,} runs the first {MOST_RUNS} are shown" if len(alignment.opcodes) > MOST_RUNS else ""
    # These two classes keep MathJax from reading dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore" style="font-family:monospace">{"".join(runs)}</div><p>Distance {alignment.distance}{rest}</p>'


def _shown(symbols: Symbols, start: int, end: int) -> str:
    if end - start > LONGEST_RUN:
        return f"{_shown(symbols, start, start + LONGEST_RUN // 2)} … {_shown(symbols, end - LONGEST_RUN // 2, end)}"
    part = symbols[start:end]
    if isinstance(part, (bytes, bytearray)):
        part = part.decode("ascii", "backslashreplace")
    text = part if isinstance(part, str) else "".join(f"{token} " for token in part)
    return html.escape("".join(symbol if symbol.isprintable() else ascii(symbol)[1:-1] for symbol in text)) or " "
