"""RapidFuzz's two forms of an alignment: single edits, and runs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Generic, NamedTuple, TypeVar, overload

_OPPOSITES = {"insert": "delete", "delete": "insert"}


class MatchingBlock(NamedTuple):
    """A run of equal symbols."""

    a: int
    b: int
    size: int


class ScoreAlignment(NamedTuple):
    """A score, and the parts of the two texts that it is for."""

    score: float
    src_start: int
    src_end: int
    dest_start: int
    dest_end: int


class Opcode(NamedTuple):
    """A run of one kind of edit, or of equal symbols."""

    tag: str
    src_start: int
    src_end: int
    dest_start: int
    dest_end: int


class Editop(tuple[Any, ...]):
    """One edit. A swap has five fields, because it also has the places of its second symbols."""

    __slots__ = ()

    def __new__(cls, tag: str, src_pos: int, dest_pos: int, src_pos2: int | None = None, dest_pos2: int | None = None) -> Editop:  # noqa: PYI034
        return super().__new__(cls, (tag, src_pos, dest_pos) if src_pos2 is None else (tag, src_pos, dest_pos, src_pos2, dest_pos2))

    def __getnewargs__(self) -> tuple[Any, ...]:
        return tuple(self)

    def __repr__(self) -> str:
        names = ("tag", "src_pos", "dest_pos", "src_pos2", "dest_pos2")
        return f"Editop({', '.join(f'{name}={value!r}' for name, value in zip(names, self, strict=False))})"

    tag = property(lambda self: self[0])
    src_pos = property(lambda self: self[1])
    dest_pos = property(lambda self: self[2])
    src_pos2 = property(lambda self: self[3] if len(self) > 3 else None)
    dest_pos2 = property(lambda self: self[4] if len(self) > 3 else None)


Item = TypeVar("Item", Editop, Opcode)


class _Edits(Generic[Item]):
    """A list of edits, and the lengths of the two sequences."""

    def __init__(self, items: list[Item], src_len: int, dest_len: int) -> None:
        self._items: list[Item] = items
        self.src_len, self.dest_len = src_len, dest_len

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[Item]:
        return iter(self._items)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._items}, src_len={self.src_len}, dest_len={self.dest_len})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.as_list(), self.src_len, self.dest_len)

    def as_list(self) -> list[tuple[Any, ...]]:
        """Plain tuples."""
        return [tuple(item) for item in self._items]


class Opcodes(_Edits[Opcode]):
    """The runs that turn one sequence into another."""

    def __init__(self, opcodes: Iterable[Sequence[Any]] | None = None, src_len: int = 0, dest_len: int = 0) -> None:
        super().__init__([Opcode(*run) for run in opcodes or ()], src_len, dest_len)

    def __getitem__(self, index: int) -> Opcode:
        return self._items[index]

    @classmethod
    def from_editops(cls, editops: Editops) -> Opcodes:
        return editops.as_opcodes()

    def as_editops(self) -> Editops:
        edits: list[tuple[Any, ...]] = []
        for tag, start, end, dest_start, dest_end in self:
            if tag == "transpose":
                edits.append((tag, start, dest_start, end - 1, dest_end - 1))
                edits += [("delete", at, dest_start + 1) for at in range(start + 1, end - 1)]
                edits += [("insert", end - 1, at) for at in range(dest_start + 1, dest_end - 1)]
            elif tag != "equal":
                steps = range(max(end - start, dest_end - dest_start))
                edits += [(tag, min(start + step, end), min(dest_start + step, dest_end)) for step in steps]
        return Editops(edits, self.src_len, self.dest_len)

    def as_matching_blocks(self) -> list[MatchingBlock]:
        """The equal runs, and last an empty one at the ends."""
        equal = [MatchingBlock(run.src_start, run.dest_start, run.src_end - run.src_start) for run in self if run.tag == "equal"]
        return [*equal, MatchingBlock(self.src_len, self.dest_len, 0)]

    def copy(self) -> Opcodes:
        return Opcodes(self, self.src_len, self.dest_len)

    def inverse(self) -> Opcodes:
        """The way back."""
        return Opcodes([(_OPPOSITES.get(run.tag, run.tag), *run[3:], *run[1:3]) for run in self], self.dest_len, self.src_len)

    def apply(self, source_string: str | bytes, destination_string: str | bytes) -> str:
        """`source_string` after these edits."""
        a, b = (text if isinstance(text, str) else text.decode("latin-1") for text in (source_string, destination_string))
        return "".join(a[run.src_start : run.src_end] if run.tag == "equal" else b[run.dest_start : run.dest_end] for run in self)


class Editops(_Edits[Editop]):
    """The single edits that turn one sequence into another."""

    def __init__(self, editops: Iterable[Sequence[Any]] | None = None, src_len: int = 0, dest_len: int = 0) -> None:
        super().__init__([Editop(*edit) for edit in editops or ()], src_len, dest_len)

    @overload
    def __getitem__(self, index: int) -> Editop: ...
    @overload
    def __getitem__(self, index: slice) -> Editops: ...
    def __getitem__(self, index: int | slice) -> Editop | Editops:
        return Editops(self._items[index], self.src_len, self.dest_len) if isinstance(index, slice) else self._items[index]

    def __delitem__(self, index: int | slice) -> None:
        del self._items[index]

    @classmethod
    def from_opcodes(cls, opcodes: Opcodes) -> Editops:
        return opcodes.as_editops()

    def as_opcodes(self) -> Opcodes:
        runs: list[Opcode] = []
        at = dest_at = 0
        for edit in self:
            tag, start, dest_start = edit[:3]
            # A swap's run covers the edits between its two symbols.
            if start < at or dest_start < dest_at:
                continue
            if start > at or dest_start > dest_at:
                runs.append(Opcode("equal", at, start, dest_at, dest_start))
            at, dest_at = (edit[3] + 1, edit[4] + 1) if tag == "transpose" else (start + (tag != "insert"), dest_start + (tag != "delete"))
            if runs and runs[-1].tag == tag != "transpose":
                _, start, _, dest_start, _ = runs.pop()
            runs.append(Opcode(tag, start, at, dest_start, dest_at))
        if at < self.src_len or dest_at < self.dest_len:
            runs.append(Opcode("equal", at, self.src_len, dest_at, self.dest_len))
        return Opcodes(runs, self.src_len, self.dest_len)

    def as_matching_blocks(self) -> list[MatchingBlock]:
        """The equal runs, and last an empty one at the ends."""
        return self.as_opcodes().as_matching_blocks()

    def copy(self) -> Editops:
        return self[:]

    def inverse(self) -> Editops:
        """The way back."""
        edits = [(_OPPOSITES.get(edit.tag, edit.tag), edit.dest_pos, edit.src_pos, edit.dest_pos2, edit.src_pos2) for edit in self]
        return Editops(edits, self.dest_len, self.src_len)

    def remove_subsequence(self, subsequence: Editops) -> Editops:
        """The edits that are left once `subsequence` has been applied."""
        done, left, shift = subsequence.as_list()[::-1], [], 0
        for edit in self:
            if done and edit == done[-1]:
                shift += {"insert": 1, "delete": -1}.get(done.pop()[0], 0)
            else:
                left.append((edit.tag, edit.src_pos + shift, edit.dest_pos, *(edit[3:] and (edit[3] + shift, edit[4]))))
        if done:
            raise ValueError("these edits are no subsequence")
        return Editops(left, self.src_len + shift, self.dest_len)

    def apply(self, source_string: str | bytes, destination_string: str | bytes) -> str:
        """`source_string` after these edits."""
        return self.as_opcodes().apply(source_string, destination_string)
