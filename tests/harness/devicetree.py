# SPDX-License-Identifier: GPL-2.0-only
"""Flattened device trees: reading, writing, and overlays as the Raspberry Pi firmware loads them.

Debian has no program that knows the firmware's parameters, so those that our overlays use are
implemented here. Anything else in an overlay is an error.
"""

import re
import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

MAGIC, BEGIN, END_NODE, PROPERTY, END = 0xD00DFEED, 1, 2, 3, 9


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    parent: "Node | None" = field(default=None, repr=False)

    @property
    def path(self) -> str:
        return f"{self.parent.path}/{self.name}" if self.parent else ""

    @property
    def enabled(self) -> bool:
        own = self.strings("status") in ([], ["okay"])
        return own and (not self.parent or self.parent.enabled)

    def cells(self, name: str) -> list[int]:
        return [cell for (cell,) in struct.iter_unpack(">I", self.properties.get(name, b""))]

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode().split("\0")[:-1]

    def set_cell(self, name: str, offset: int, value: int) -> None:
        old = self.properties.get(name, b"").ljust(offset + 4, b"\0")
        self.properties[name] = old[:offset] + value.to_bytes(4, "big") + old[offset + 4 :]

    def child(self, name: str) -> "Node | None":
        return next((child for child in self.children if child.name == name), None)

    def add(self, name: str) -> "Node":
        self.children.append(Node(name, parent=self))
        return self.children[-1]

    def at(self, path: str) -> "Node":
        node = self
        for name in filter(None, path.split("/")):
            node = node.child(name)
            if not node:
                raise LookupError(f"no node {path}")
        return node

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def by_phandle(self, phandle: int) -> "Node | None":
        return next((node for node in self.walk() if node.cells("phandle") == [phandle]), None)

    def labelled(self, label: str) -> "Node":
        path = self.at("__symbols__").strings(label)
        if not path:
            raise LookupError(f"no label {label}")
        return self.at(path[0])


def parse(blob: bytes) -> Node:
    at, names = struct.unpack_from(">II", blob, 8)
    top = node = Node("")
    while (token := int.from_bytes(blob[at : at + 4], "big")) != END:
        at += 4
        if token == BEGIN:
            node = node.add(blob[at : blob.index(0, at)].decode())
            at += len(node.name) + 1
        elif token == END_NODE:
            node = node.parent
        elif token == PROPERTY:
            size, name = struct.unpack_from(">II", blob, at)
            name = blob[names + name : blob.index(0, names + name)].decode()
            node.properties[name] = blob[at + 8 : at + 8 + size]
            at += 8 + size
        at += -at % 4
    top.children[0].parent = None
    return top.children[0]


def flatten(root: Node, like: bytes) -> bytes:
    """The tree as a blob, with the memory reservations of the blob `like`."""
    body, names = bytearray(), bytearray()

    def put(*cells: int, data: bytes = b"") -> None:
        body.extend(struct.pack(f">{len(cells)}I", *cells) + data + bytes(-len(data) % 4))

    def put_node(node: Node) -> None:
        put(BEGIN, data=node.name.encode() + b"\0")
        for name, value in node.properties.items():
            put(PROPERTY, len(value), len(names), data=value)
            names.extend(name.encode() + b"\0")
        for child in node.children:
            put_node(child)
        put(END_NODE)

    put_node(root)
    put(END)
    nodes_at, _, reserved_at = struct.unpack_from(">III", like, 8)
    reserved = like[reserved_at:nodes_at]
    start = 40 + len(reserved)
    header = (MAGIC, start + len(body) + len(names), start, start + len(body), 40, 17, 16, 0)
    return struct.pack(">10I", *header, len(names), len(body)) + reserved + body + names


def _last_phandle(*trees: Node) -> int:
    return max(cell for tree in trees for node in tree.walk() for cell in node.cells("phandle"))


def _link(base: Node, overlay: Node) -> None:
    """Move the overlay's phandles past the base's, and fill in those that it takes from there."""
    shift = _last_phandle(base)
    for node in overlay.walk():
        if node.cells("phandle") and not node.path.startswith("/__"):
            node.set_cell("phandle", 0, node.cells("phandle")[0] + shift)
    for places in (overlay.child("__local_fixups__") or Node("")).walk():
        node = overlay.at(places.path.removeprefix("/__local_fixups__"))
        for name in places.properties:
            for offset in places.cells(name):
                (old,) = struct.unpack_from(">I", node.properties[name], offset)
                node.set_cell(name, offset, old + shift)
    fixups = overlay.child("__fixups__") or Node("")
    for label in fixups.properties:
        target = base.labelled(label)
        if not target.cells("phandle"):
            target.set_cell("phandle", 0, _last_phandle(base, overlay) + 1)
        for place in fixups.strings(label):
            path, name, offset = place.split(":")
            overlay.at(path).set_cell(name, int(offset), target.cells("phandle")[0])


def _number(value: str) -> int:
    return {"on": 1, "off": 0}[value] if value.isalpha() else int(value, 0)


def _set_parameter(overlay: Node, parameter: str, given: str) -> None:
    data = overlay.at("__overrides__").properties[parameter]
    while data:
        phandle = int.from_bytes(data[:4], "big")
        target, _, data = data[4:].partition(b"\0")
        if not phandle:
            for number in target.decode().removeprefix("+").split("+"):
                overlay.at(f"fragment@{int(number)}").children[0].name = "__overlay__"
            continue
        node = overlay.by_phandle(phandle)
        parts = re.fullmatch(r"([\w,-]+)(\?|:\d+)?(?:=(.*))?", target.decode())
        name, kind, value = parts[1], parts[2], given if parts[3] is None else parts[3]
        if parts[3] == "":
            value, data = str(int.from_bytes(data[:4], "big")), data[4:]
        if name == "name":
            node.name = value
        elif not kind:
            node.properties[name] = value.encode() + b"\0"
        elif kind != "?":
            node.set_cell(name, int(kind[1:]), _number(value))
        elif _number(value):
            node.properties[name] = b""
        else:
            node.properties.pop(name, None)
        if name == "reg":
            node.name = f"{node.name.partition('@')[0]}@{_number(value):x}"


def _merge(target: Node, source: Node, top: bool = True) -> None:
    target.properties.update(
        (name, value) for name, value in source.properties.items() if name != "phandle" or not top
    )
    for child in source.children:
        _merge(target.child(child.name) or target.add(child.name), child, top=False)


def load_overlay(base: Node, overlay: Node, parameters: Sequence[str] = ()) -> None:
    """Change `base` as the line "dtoverlay=<overlay>,<parameter>,..." does."""
    _link(base, overlay)
    for parameter in parameters:
        name, _, value = parameter.partition("=")
        _set_parameter(overlay, name, value or "on")
    fragments = [child for child in overlay.children if child.child("__overlay__")]
    for tree in (overlay, base):
        for fragment in list(fragments):
            if fragment.cells("target"):
                target = tree.by_phandle(fragment.cells("target")[0])
            else:
                target = tree is base and base.at(fragment.strings("target-path")[0])
            if target:
                _merge(target, fragment.child("__overlay__"))
                fragments.remove(fragment)
    assert not fragments, f"no target for {fragments[0].name}"
