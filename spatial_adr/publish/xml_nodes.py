"""Writing XML that stays well formed whatever a user's text holds."""

import re
from collections.abc import Mapping
from typing import TypeAlias

from lxml import etree

Node: TypeAlias = etree._Element

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return text if text.isprintable() else _NOT_IN_XML.sub(" ", text)


def node(tag: str, attributes: Mapping[str, str] | None = None, /, **more: str) -> Node:
    given = {**(attributes or {}), **more}
    return etree.Element(tag, {name: printable(value) for name, value in given.items()})


def child(
    parent: Node, tag: str, attributes: Mapping[str, str] | None = None, /, **more: str
) -> Node:
    parent.append(made := node(tag, attributes, **more))
    return made


def as_xml(root: Node) -> str:
    return etree.tostring(root, encoding="unicode")
